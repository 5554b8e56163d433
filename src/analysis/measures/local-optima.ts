import { type Estimate, missing } from "../../stats/estimate.js";
import { NO_CALLS } from "../budget.js";
import type { OptimaFigures } from "../result.js";
import { descentsOf, enumeratedOf, enumerationOf, objectiveLimits } from "../evidence.js";
import { summariseDescents } from "../sampled/optima.js";
import { bestOf } from "./best.js";
import type { Measure } from "./model.js";

const none = missing("sampled", NO_CALLS);
const UNPAID: OptimaFigures = {
  localOptima: none,
  strictOptima: none,
  meanOptimum: none,
  descentValue: none,
  descentLength: none,
  successRate: none,
  largestBasin: none,
};

export const CUT_OFF = "were cut off before a local optimum was proven, and longer ones may end better";

/** The figures of descents that stopped at a limit say as much of the limit as of the landscape. */
function asCutOff(figures: OptimaFigures): OptimaFigures {
  const doubted = (key: "descentValue" | "descentLength" | "successRate"): Estimate => {
    const { caveat } = figures[key];
    return { ...figures[key], caveat: `descents ${CUT_OFF}${caveat ? `; ${caveat}` : ""}` };
  };
  return {
    ...figures,
    descentValue: doubted("descentValue"),
    descentLength: doubted("descentLength"),
    successRate: doubted("successRate"),
  };
}

/** Where descents end. Exact figures replace sampled ones, one by one. */
export const localOptima = {
  async ofProblem(study) {
    if (study.settings.descents === undefined || !(await enumerationOf(study))) return {};
    for (const operator of study.operators) if ((await descentsOf(study, operator)).descents.length > 0) return {};
    return { warnings: ["No descents are sampled, since every one of them was followed."] };
  },
  async ofOperator(study, operator) {
    const { optima, basins, groups } = await enumeratedOf(study, operator);
    const { plan, descents } = await descentsOf(study, operator);
    const [{ value }, limits] = [await bestOf(study), await objectiveLimits(study)];
    const sampled =
      descents.length > 0 ? summariseDescents(study.problem, operator, descents, plan, value, limits) : undefined;
    const estimated = sampled && plan.rule === "random" ? asCutOff(sampled.figures) : sampled?.figures;
    const figures = { ...(estimated ?? UNPAID), ...optima, ...basins };
    return {
      localOptima: figures.localOptima.value,
      descentRule: basins ? "best" : plan.rule,
      figures,
      optima: groups ?? sampled?.groups ?? [],
    };
  },
  columns: [
    { key: "localOptima", table: "optima", heading: "Permutations", style: "count" },
    { key: "strictOptima", table: "optima", heading: "Strict", style: "count" },
    { key: "distinctTours", table: "optima", heading: "Tours", style: "count" },
    { key: "meanOptimum", table: "optima", heading: "Their mean", style: 5 },
    { key: "largestBasin", table: "optima", heading: "Largest basin", style: "percent" },
    { key: "descentValue", table: "descents", heading: "Mean end", style: 5 },
    { key: "descentLength", table: "descents", heading: "Moves", style: 3 },
    { key: "successRate", table: "descents", heading: "Reach the best", style: "percent" },
  ],
} satisfies Measure;
