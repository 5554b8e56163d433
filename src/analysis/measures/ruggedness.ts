import type { OperatorModel } from "../../operators/model.js";
import { FEW_CARRY_IT } from "../../stats/intervals.js";
import { listInWords } from "../../support/words.js";
import { densityOf, enumeratedOf, samplesOf } from "../evidence.js";
import { sampledDecay, sampledOneMove } from "../sampled/one-move.js";
import { shared, type Subject } from "../study.js";
import type { Measure } from "./model.js";

const ruggednessOf = shared(async (study: Subject, operator: OperatorModel) => {
  const { problem, budget, seed, runner } = study;
  const { bins } = await densityOf(study);
  const { figures, levels } =
    (await enumeratedOf(study, operator)).oneMove ??
    (await sampledOneMove(problem, operator, bins, samplesOf(study), seed, runner));
  const later = await sampledDecay(problem, operator, budget.trajectories(operator), seed, runner);
  const { autocorrelation } = figures;
  return { autocorrelation: autocorrelation.value, figures, levels, decay: [{ moves: 1, autocorrelation }, ...later] };
});

/** What one random move does to a random permutation, and how quickly further moves forget it. */
export const ruggedness = {
  async ahead(subject, operators) {
    for (const operator of operators) await ruggednessOf(subject, operator);
  },
  async ofProblem(study) {
    const carried: string[] = [];
    for (const operator of study.operators) {
      const { decay } = await ruggednessOf(study, operator);
      if (decay.some(({ autocorrelation }) => autocorrelation.caveat === FEW_CARRY_IT)) carried.push(operator.name);
    }
    const warning = `${study.problem.name}: a few extreme values carry the sampled autocorrelation of ${listInWords(carried)}, or its decay, so that may be far off. Quote it only with its interval, or raise --sample.`;
    return { warnings: carried.length > 0 ? [warning] : [] };
  },
  ofOperator: ruggednessOf,
  columns: [
    { key: "autocorrelation", table: "move", heading: "Autocorrelation", style: "correlation" },
    { key: "correlationLength", table: "move", heading: "Correlation length", style: 3 },
    { key: "neutrality", table: "move", heading: "Ties", style: "percent" },
    { key: "meanChange", table: "move", heading: "Mean absolute change", style: 4 },
  ],
} satisfies Measure;
