import { analyze } from "../../src/index.js";

/** Names that would act if they were taken for HTML, a Vega expression, a formula or a property of every object. */
export const HOSTILE = [
  "</script><img src=x onerror=\"document.title='hit'\">",
  "=1+1 '] + warn(1) + ['",
  "constructor",
];

export function hostileAnalysis() {
  const problem = {
    name: HOSTILE[0],
    n: 6,
    sense: "min",
    evaluate: (p) => p.reduce((sum, element, i) => sum + ((element * (i + 2)) % 5), 0),
  };
  const operators = HOSTILE.map((name, i) => ({
    name,
    distance: "interchange",
    mutate: (p, random) => p.push(...p.splice(random.int(5 - i), 1)),
  }));
  return analyze(problem, { operators: ["swap", ...operators], runs: 3, evaluations: 300, descents: 30 });
}
