import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { analyze, calculus, experiment, fdc, formatResults, loadResults, renderReport } from "../../src/index.js";
import { QAP } from "../readers/samples.js";
import { CLI, workspace } from "../support/cli.js";

const { folder, output, path, write } = workspace();
const ODD_NAME = "a\u00a0b\u2212c\u200b.dat";

it("merges the shards of a file whose name holds characters that instances lose", () => {
  write(ODD_NAME, QAP);
  output("fdc", ODD_NAME, "--shard", "1/1", "--out", "shard.json");
  expect(JSON.parse(output("merge", "shard.json", "--json")).results[0].problem).toBe(ODD_NAME);
});

it("loads results as they were saved, also gzipped or in UTF-16", async () => {
  const json = formatResults(await fdc(write(ODD_NAME, QAP)), "json");
  for (const bytes of [json, `\ufeff${json}`, gzipSync(json), Buffer.from(`\ufeff${json}`, "utf16le")])
    expect(await loadResults(write("saved.json", bytes))).toEqual(JSON.parse(json).results);
});

it("saves, loads and reports an operator named __proto__", async () => {
  const distance = { name: "constructor", between: (p, q) => p.filter((element, i) => element !== q[i]).length };
  const mutate = (p, random) => void p.push(...p.splice(random.int(p.length - 1), 1));
  const options = {
    n: 6,
    operators: [{ name: "__proto__", distance, mutate }, "swap"],
    runs: 3,
    evaluations: 100,
    sample: 200,
  };
  const results = [
    await analyze("random:qap", options),
    await fdc("random:qap", options),
    await experiment("random:qap", options),
    await calculus(options),
  ].flat();
  const json = formatResults(results, "json");
  const loaded = await loadResults(write("proto.json", json));
  expect([Object.keys(loaded[0].operators), formatResults(loaded, "json")]).toEqual([["__proto__", "swap"], json]);
  for (const result of loaded.slice(0, 2)) expect(formatResults(result, "csv")).toContain("__proto__");
  expect((await renderReport(loaded)).html).toContain("__proto__");

  const damaged = JSON.parse(json);
  damaged.results[1].fdc["__proto__"] = "text";
  await expect(loadResults(write("damaged.json", JSON.stringify(damaged)))).rejects.toThrow(
    "at results.1.fdc.__proto__",
  );
});

// .ci/run sets OTHER_NODE to a Node of another version.
describe.runIf(process.env.OTHER_NODE)("between versions of Node", () => {
  write(
    "powers.mjs",
    'export default { n: 7, sense: "min", evaluate: (p) => p.reduce((sum, e, i) => sum + (e + 1.1) ** (i / 3.7), 0) };',
  );
  const on = (node, ...args) => spawnSync(node, args.map(String), { cwd: folder, encoding: "utf8" });
  const nodes = [process.execPath, process.env.OTHER_NODE];

  it.each([
    ["fdc", "powers.mjs"],
    ["experiment", "powers.mjs", "--runs", 3, "--evaluations", 200],
  ])("a checkpoint and a shard of %s carry over", (...job) => {
    const [first, second] = nodes.map((node) => on(node, CLI, ...job, "--checkpoint", job[0], "--json"));
    expect([second.stderr, second.stdout]).toEqual([expect.stringMatching(/Resuming/), first.stdout]);
    for (const [i, node] of nodes.entries()) on(node, CLI, ...job, "--shard", `${i + 1}/2`, "--out", `${i}.json`);
    expect(output("merge", "0.json", "1.json", "--json")).toBe(first.stdout);
  });

  it.runIf(Number.parseInt(process.versions.node) >= 24)(
    "a checkpoint that 0.1.0 wrote on a newer Node resumes",
    () => {
      const job = [CLI, "fdc", "powers.mjs", "--checkpoint", "native"];
      on(process.execPath, "--use-std-math-pow", ...job);
      write("native", readFileSync(path("native"), "utf8").replace(/"version":"[^"]*"/, '"version":"0.1.0"'));
      expect(on(process.execPath, ...job)).toMatchObject({ status: 0, stderr: expect.stringMatching(/Resuming/) });
    },
  );
});
