import { describe, expect, it } from "vitest";
import { goodSolutions, plateauOf } from "../../src/enumeration/good-solutions.js";
import { flowShop } from "../../src/index.js";
import { remainingWork } from "../../src/jobs/estimate.js";
import { fdcJob } from "../../src/jobs/fdc-job.js";
import { rank } from "../../src/permutation/rank.js";
import { problemModel } from "../../src/problems/registry.js";
import { range } from "../support/oracle.js";

/** The second machine is the bottleneck, so an order is optimal exactly if job 0 reaches it first: (n - 1)! are. */
const bottleneck = (n) => flowShop(range(n).map((job) => [job === 0 ? 1 : 2, 9]));

describe("the optima that a forecast assumes", () => {
  it("are the whole plateau that descents touch", () => {
    const model = problemModel(bottleneck(7));
    const { ranks, isWhole } = plateauOf(model, goodSolutions(model, 3), 1000);
    expect([ranks.toSorted((a, b) => a - b), isWhole]).toEqual([range(720), true]);
  });

  it("are a better plateau, if one is met on the way", () => {
    const model = problemModel(bottleneck(6));
    const start = { cost: 2 + 6 * 9, ranks: [rank([5, 4, 3, 2, 1, 0])] };
    expect(plateauOf(model, start, 1000).ranks.toSorted((a, b) => a - b)).toEqual(range(120));
  });

  it("come with a warning where the plateau is too wide to count", async () => {
    const [part] = (await fdcJob([bottleneck(10)], { operators: ["scramble"] })).parts;
    const { warnings } = remainingWork(part, await part.forecast(), { optimaOnly: false, threads: 1 });
    expect(warnings).toEqual([expect.stringMatching(/^At least 20,0\d\d permutations .* may be far longer/)]);
  });
});
