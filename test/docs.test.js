import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, workspace } from "./support/cli.js";
import { blocks, PAGES, textOf } from "./support/manual.js";
import { pearson, permutations } from "./support/oracle.js";

const { folder, output, path, write } = workspace();
cpSync(join(ROOT, "analyses"), path("analyses"), { recursive: true });
write("package.json", '{ "type": "module" }');
mkdirSync(path("node_modules"));
symlinkSync(ROOT, path("node_modules/permscape"), "junction");

/** Each command, with the `#>` lines below it. Those in Python are left to test/programs/. */
const examplesIn = (page) =>
  blocks(page, "sh")
    .flatMap((code) => [...code.matchAll(/^permscape (?!.*\.py\b)(.*)\n((?:#> .*\n)*)/gm)])
    .map(([, command, shown]) => [command, shown.replaceAll("#> ", "")]);

const EXAMPLES = examplesIn("README.md");
const GUIDES = ["problems", "plugins", "operators", "searches", "measures"]
  .flatMap((name) => examplesIn(`docs/${name}.md`))
  .filter(([, shown]) => shown !== "");

/** The README shows these as a quotation and a page. */
const isAdvice = ([command]) => /^(analyze|report) /.test(command);

/** The manual shows a table's rows without their padding. */
const linesOf = (text) => text.split("\n").flatMap((line) => line.trim().replace(/ +/g, " ") || []);

/** The printed lines that the manual shows too. An example must show some. */
function linesAmong(printed, shown) {
  expect(shown).not.toEqual([]);
  return linesOf(printed).filter((line) => shown.includes(line));
}

describe("the manual", () => {
  it("shows the table that the command prints", () => {
    expect(output("fdc")).toContain(blocks("README.md", "text")[0]);
  });

  it("quotes the answer that the example page gives, and checks that very set-up", () => {
    const [quote] = textOf("README.md").match(/(^> .*\n)+/gm);
    const answer = quote.replace(/^> /gm, "").replaceAll("\n", " ").trim();
    expect(textOf("reports/example.html").replaceAll("&#39;", "'")).toContain(answer);
    const [, operator] = /^Use iterated local search with (\S+)/.exec(answer);
    expect(textOf("README.md")).toContain(`experiment analyses/towns.csv --algorithm ils --operator ${operator} `);
  });

  it("shows the whole answer that it explains", () => {
    const [[command]] = examplesIn("docs/advice.md");
    expect(output(...command.split(" "))).toContain(blocks("docs/advice.md", "text")[0]);
  });

  it.each([...EXAMPLES.filter((example) => !isAdvice(example)), ...GUIDES])(
    "shows lines that %s prints",
    (command, shown) => {
      const printed = output(...command.split(" "));
      expect(linesAmong(printed, linesOf(shown)), printed).toEqual(linesOf(shown));
    },
  );

  it("advises 2-opt on the towns, in the terminal, the saved result, the code and the page alike", () => {
    const [analysis, report, ...untested] = EXAMPLES.filter(isAdvice).map(([command]) => command.split(" "));
    expect(untested).toEqual([]);
    // A full analysis takes many seconds.
    const printed = linesOf(output(...analysis, "--budget", 1_000_000)).join(" ");
    const [{ overall, summary }] = JSON.parse(readFileSync(path("towns.json"), "utf8")).results;
    expect(overall.at(-1).operator).toMatch(/reversal/);
    expect(output("code", "towns.json")).toContain("def reversal(");
    expect(printed).toContain(summary[0]);
    const [page] = /\S+\.html/.exec(output(...report));
    expect(readFileSync(resolve(folder, page), "utf8").replaceAll("&#39;", "'")).toContain(summary[0]);
  });

  it("gives the least cost of its workers and tasks", () => {
    const section = textOf("docs/problems.md").split("Save this as `crew.csv`")[1];
    const [, table, command, shown] = /```csv\n([^]*?)```\s*```sh\npermscape (.*?) +# (\S+)/.exec(section);
    write("crew.csv", table);
    expect(JSON.parse(output(...command.split(" "), "--json")).results[0].optimum).toBe(Number(shown));
  });

  it.each([...blocks("README.md", "js"), ...blocks("docs/library.md", "js")])(
    "prints what its example %# says",
    (code) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [write("example.js", code)], {
        cwd: folder,
        encoding: "utf8",
      });
      expect(status, stderr).toBe(0);
      const shown = code.match(/console\.log.*/g).map((call) => call.split("; // ")[1]);
      expect(linesAmong(stdout, shown), stdout).toEqual(shown);
    },
  );

  it("has plug-in recipes that together give the FDC of brute force", () => {
    const [problem, operator, distance] = blocks("docs/plugins.md", "js").map((code, i) =>
      write(`recipe${i}.js`, code),
    );
    const [{ fdc }] = JSON.parse(
      output("fdc", problem, "--operator", operator, "--distance", distance, "--json"),
    ).results;
    // The identity is the only optimum.
    const all = permutations(9);
    const misplaced = all.map((p) => p.filter((element, i) => element !== i).length);
    const by = (distanceOf) => expect.closeTo(pearson(misplaced, all.map(distanceOf)), 9);
    expect(fdc).toEqual({
      rotate: by((p) => p.filter((element, i) => i > 0 && element !== p[i - 1] + 1).length),
      "first-place": by((p) => p[0]),
    });
  });

  it.each(PAGES)("has no broken link in %s", (page) => {
    const targets = Array.from(textOf(page).matchAll(/\]\((?!https:)([^)#]+)/g), ([, target]) =>
      join(ROOT, dirname(page), target),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
