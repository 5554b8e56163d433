// Figures about local optima, from descents whose ends are known.
import { expect, it } from "vitest";
import { sampledFdc, targetsOf } from "../../src/analysis/sampled/fdc.js";
import { analyze } from "../../src/index.js";
import { operatorModel } from "../../src/operators/registry.js";
import { pluginProblemModel } from "../../src/problems/plugin/objective.js";
import { pearson } from "../support/oracle.js";

const QUICK = { runs: 2, evaluations: 10, threads: 1 };

it("leaves out of sampled FDC the descents that reach the best, at once or by an escape", () => {
  const problem = pluginProblemModel({ n: 5, sense: "min", evaluate: (p) => p[0] });
  const end = (digits, value, ...escapes) => ({ solution: Int32Array.from(digits, Number), value, escapes });
  const best = end("01234", 0);
  // These are 1, 2, 3, 4 and 2 swaps from it.
  const others = [end("10234", 3), end("12034", 1), end("12304", 7), end("12340", 8), end("10324", 4, end("43210", 2))];
  const descents = [best, end("01243", 9, best), ...others];
  const { fdc } = sampledFdc(problem, operatorModel("swap"), descents, targetsOf(problem, [best.solution], 7));
  expect(fdc).toMatchObject({ samples: 5, value: expect.closeTo(pearson([3, 1, 7, 8, 4], [1, 2, 3, 4, 2]), 12) });
});

it("does not take a move to an equally good best for an escape", async () => {
  // Every descent by swap ends at one of the 24 global optima.
  const options = { ...QUICK, operators: ["swap", "scramble"], sample: 10, descents: 20 };
  const { operators } = await analyze({ n: 5, sense: "min", evaluate: (p) => p[0] }, options);
  expect(operators.swap.escapedBy.scramble).toMatchObject({ value: 0, method: "sampled" });
});
