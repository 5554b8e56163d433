import { describe, expect, it } from "vitest";
import { analyze, calculus, experiment, fdc, PluginError } from "../../src/index.js";
import { workspace } from "../support/cli.js";

const { write } = workspace();
const misplaced = "(p) => p.filter((element, i) => element !== i).length";

describe("a long job", () => {
  it("reports progress that ends at the total", async () => {
    const seen = [];
    await fdc("paper:lcs", { onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toMatchObject({ stage: "paper:lcs: correlating", done: 3_628_800, total: 3_628_800 });
  });

  it("stops with the signal's reason, in the middle of a unit", async () => {
    const controller = new AbortController();
    const onProgress = () => setTimeout(() => controller.abort(new Error("enough")), 200);
    await expect(experiment("random:qap", { evaluations: 2e9, signal: controller.signal, onProgress })).rejects.toThrow(
      "enough",
    );
    await expect(fdc("paper:tsp", { signal: controller.signal })).rejects.toThrow("enough");
  });
});

describe("plug-ins", () => {
  it("give the same result as a module on all threads and as a closure", async () => {
    const module = write("own.mjs", `export default { n: 8, sense: "min", evaluate: ${misplaced} };`);
    const closure = { n: 8, sense: "min", evaluate: (p) => p.filter((element, i) => element !== i).length };
    const options = { operators: ["swap"], distances: ["exact-match"] };
    const [first, second] = [await fdc(module, options), await fdc(closure, options)];
    expect([first.fdc, first.fdc["exact-match"]]).toEqual([second.fdc, expect.closeTo(1, 12)]);
  });

  it("stand in for built-in operators and distances", async () => {
    const module = write(
      "twins.mjs",
      `export const distance = { name: "misplaced", between: (p, q) => p.filter((element, i) => element !== q[i]).length };
       const exchanged = (p, i) => p.with(i, p[i + 1]).with(i + 1, p[i]);
       export const operator = {
         name: "neighbours", distance,
         mutate(p, random) { p.splice(0, p.length, ...exchanged(p, random.int(p.length - 1))); },
         moves: (n) => Array.from({ length: n - 1 }, (_, i) => exchanged([...Array(n).keys()], i)),
       };`,
    );
    const { fdc: r } = await fdc("random:qap", { n: 7, operators: [module], distances: [module, "exact-match"] });
    expect([r.neighbours, r.misplaced]).toEqual([
      expect.closeTo(r["exact-match"], 12),
      expect.closeTo(r["exact-match"], 12),
    ]);
    const { operators } = await analyze("random:qap", {
      n: 7,
      operators: [module, "adjacent-swap"],
      runs: 2,
      evaluations: 10,
    });
    expect(operators.neighbours).toMatchObject({
      localOptima: operators["adjacent-swap"].localOptima,
      autocorrelation: expect.closeTo(operators["adjacent-swap"].autocorrelation, 12),
    });
    expect((await calculus({ n: 20, operators: [module], distances: [module], sample: 50 }))[0].change).toEqual({
      misplaced: 2,
    });
  });

  it.each(
    [
      [
        "throws",
        'n: 8, sense: "min", evaluate(p) { if (p.join("") === "76543210") throw new Error("boom"); return p[0]; }',
        /bad0\.mjs: evaluate\(\[7 6 5 4 3 2 1 0\]\) threw "boom"/,
      ],
      [
        "returns NaN",
        'n: 8, sense: "min", evaluate: (p) => (p.join("") === "76543210" ? NaN : p[0])',
        /bad1\.mjs: evaluate\(\[7 6 5 4 3 2 1 0\]\) returned NaN/,
      ],
      ["sorts its input", 'n: 8, sense: "min", evaluate: (p) => p.sort()[0]', /changed the permutation/],
      ["is asynchronous", 'n: 8, sense: "min", evaluate: async () => 1', /returned a promise/],
      ["is noisy", 'n: 8, sense: "min", evaluate: Math.random', /depend on p alone/],
      [
        "differs between threads",
        'n: 8, sense: "min", salt: Math.random(), evaluate(p) { return p[0] + this.salt; }',
        /another instance on each thread/,
      ],
      ["has no sense", "n: 8, evaluate: () => 1", /sense is undefined/],
      ["does not parse", "n: ", /failed to load/],
    ].map((row, i) => [...row, i]),
  )("name the module and the input when a problem %s", async (_, body, cause, i) => {
    const error = await fdc(write(`bad${i}.mjs`, `export default { ${body} };`)).catch((thrown) => thrown);
    expect([error instanceof PluginError, error.message]).toEqual([true, expect.stringMatching(cause)]);
  });

  it("name an operator that breaks the permutation, and a distance that is negative", async () => {
    const operator = write("breaks.mjs", "export default { mutate(p) { p[0] = p[1]; } };");
    await expect(experiment("paper:qap", { operators: [operator], runs: 1 })).rejects.toThrow(
      /breaks\.mjs: mutate\(\[[\d ]+\]\) broke the permutation: \d is repeated/,
    );
    await expect(fdc("random:qap", { n: 4, distances: [{ name: "odd", between: () => -1 }] })).rejects.toThrow(
      /odd: between\(.*\) returned -1/,
    );
  });
});
