import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, workspace } from "./support/cli.js";
import { blocks, PAGES, textOf } from "./support/manual.js";

const { folder, output, path, write } = workspace();
cpSync(join(ROOT, "analyses"), path("analyses"), { recursive: true });
write("package.json", '{ "type": "module" }');
mkdirSync(path("node_modules"));
symlinkSync(ROOT, path("node_modules/permscape"));

/** Those in Python are left to test/programs/. */
const commands = (page) => blocks(page, "sh").flatMap((code) => code.match(/^permscape (?!.*\.py\b).*/gm) ?? []);

/** A full analysis takes many seconds, so here it gets a small budget, unless the example sizes it itself. */
const cheapened = (line) =>
  /^permscape (analyze|report(?!.*\.json)) (?!.*--(budget|exact|sample|descents))/.test(line)
    ? `${line} --budget 300000`
    : line;

describe("the manual", () => {
  it("shows the table that the command prints", () => {
    expect(output("fdc")).toContain(blocks("README.md", "text")[0]);
  });

  it("quotes the advice that the example page gives", () => {
    const paragraphs = textOf("README.md")
      .match(/(^> .*\n)+/gm)
      .map((quote) => quote.replace(/^> /gm, "").replaceAll("\n", " ").trim());
    expect(paragraphs).toHaveLength(2);
    for (const paragraph of paragraphs) expect(textOf("reports/example.html")).toContain(paragraph);
  });

  it.each([...commands("README.md"), ...commands("docs/plugins.md"), ...commands("docs/operators.md")])(
    "runs %s",
    (line) => {
      expect(output(...cheapened(line).split(" ").slice(1))).not.toBe("");
    },
  );

  it.each([...blocks("README.md", "js"), ...blocks("docs/library.md", "js")])(
    "prints what its example %# says",
    (code) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [write("example.js", code)], {
        cwd: folder,
        encoding: "utf8",
      });
      expect([status, stdout.split("\n")[0]], stderr).toEqual([0, /console\.log.*; \/\/ (.*)/.exec(code)[1]]);
    },
  );

  it("has plug-in recipes that work together", () => {
    const [problem, operator, distance] = blocks("docs/plugins.md", "js").map((code, i) =>
      write(`recipe${i}.js`, code),
    );
    const [{ fdc }] = JSON.parse(
      output("fdc", problem, "--operator", operator, "--distance", distance, "--json"),
    ).results;
    expect(fdc).toEqual({ rotate: expect.any(Number), "first-place": expect.any(Number) });
  });

  it.each(PAGES)("has no broken link in %s", (page) => {
    const targets = Array.from(textOf(page).matchAll(/\]\((?!https:)([^)#]+)/g), ([, target]) =>
      join(ROOT, dirname(page), target),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
