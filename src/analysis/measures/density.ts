import { rarePenaltyWarnings } from "../../problems/penalties.js";
import { densityOf, penaltiesOf } from "../evidence.js";
import type { Measure } from "./model.js";

/** How the objective is spread over all permutations, and whether penalties shape that. */
export const density = {
  async ofProblem(study) {
    const spread = await densityOf(study);
    const { warnings, commonSd } = penaltiesOf(study);
    return {
      density: spread,
      warnings: [...warnings, ...rarePenaltyWarnings(study.problem.name, commonSd, spread.sd)],
    };
  },
} satisfies Measure;
