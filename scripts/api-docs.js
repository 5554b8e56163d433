// Writes docs/api.md from the doc comments. With --check, it fails if that page is out of date instead.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { ALGORITHMS } from "../dist/algorithms/registry.js";
import { OUTPUT_FORMATS } from "../dist/output/format.js";
import { PROBLEM_KINDS } from "../dist/problems/kinds/registry.js";
import { SCHEDULE_OBJECTIVES } from "../dist/problems/variant.js";
import { MATRIX_KINDS } from "../dist/readers/reading.js";
import { exportsOf, hiddenTypes, isComputed } from "./public-api.js";

process.chdir(join(import.meta.dirname, ".."));
const PAGE = "docs/api.md";
const NARROWED = " Its algorithms are typed as `Algorithm` [unless you ask for more](library.md#types).";
const [INDEX, CORE] = [join("dist", "index.d.ts"), join("dist", "core.d.ts")];

const everything = exportsOf(INDEX).toSorted((a, b) => a.name.localeCompare(b.name, "en"));
const core = new Set(exportsOf(CORE));
const groups = Object.entries({
  "Functions, classes and constants": everything.filter(({ isType }) => !isType),
  Types: everything.filter(({ isType }) => isType),
});

// Markdown numbers the anchors of headings that differ only in case.
const anchors = new Map(
  groups
    .flatMap(([, members]) => members)
    .map(({ name }, i, all) => {
      const earlier = all.slice(0, i).filter((other) => other.name.toLowerCase() === name.toLowerCase()).length;
      return [name, name.toLowerCase() + (earlier ? `-${earlier}` : "")];
    }),
);

/** @param {string[]} names */
const links = (names) => names.map((name) => `[${name}](#${anchors.get(name)})`).join(", ");

/** The members of each type that is computed from a registry. @type {Record<string, readonly string[]>} */
const MEMBERS = {
  Format: OUTPUT_FORMATS,
  MatrixKind: MATRIX_KINDS,
  ProblemKind: PROBLEM_KINDS,
  ScheduleObjective: SCHEDULE_OBJECTIVES,
  SearchAlgorithm: ALGORITHMS,
};

/** A declaration as its user meets it. @param {import("./public-api.js").Declaration} declaration */
function asUsed(declaration) {
  const { name, code, uses } = declaration;
  if (isComputed(declaration)) {
    if (!MEMBERS[name]) throw new Error(`${name} is computed from private values. Add it to MEMBERS in api-docs.js.`);
    return { code: `type ${name} = ${MEMBERS[name].map((member) => JSON.stringify(member)).join(" | ")};`, uses: [] };
  }
  // To a caller, the two overloads of `evaluate` or `between` are one plain signature.
  return {
    code: code
      .replace(/^.*\/\*\*.*\n.*\(p: LentPermutation<.*\n/gm, "")
      .replace(/<Open extends never>(.*)/g, (_, rest) => rest.replaceAll("PassedPermutation<Open>", "Permutation")),
    uses: [...new Set(uses.map((used) => used.replace(/^(Lent|Passed)(?=Permutation$)/, "")))],
  };
}

/** @param {import("./public-api.js").Declaration} declaration */
async function section(declaration) {
  const { name, comment } = declaration;
  const { code, uses } = asUsed(declaration);
  const printed = await format(`declare ${code}`, { parser: "typescript", printWidth: 120 });
  const related = uses.filter((used) => used !== name && anchors.has(used));
  return [
    `### ${name}`,
    comment + (core.has(declaration) ? " Also in `permscape/core`." : "") + (declaration.isNarrowed ? NARROWED : ""),
    `\`\`\`ts\n${printed.replace(/^declare /, "")}\`\`\``,
    ...(related.length > 0 ? [`See ${links(related)}.`] : []),
  ];
}

const paragraphs = [
  "# API reference",
  "All that `permscape` exports. `npm run docs:api` writes this page from the doc comments in `src/`, so edit those.\nFor an introduction, see [Library](library.md).",
];
for (const [title, members] of groups) {
  const sections = await Promise.all(members.map(section));
  paragraphs.push(`## ${title}`, links(members.map(({ name }) => name)), ...sections.flat());
}
const page = `${paragraphs.join("\n\n")}\n`;

const faults = [INDEX, CORE].flatMap((entry) =>
  hiddenTypes(entry).map(
    ({ name, file }) =>
      `${name} (${file}) is in a public signature. Export it from ${entry.replace(/dist(.*)\.d/, "src$1")}.`,
  ),
);
if (!process.argv.includes("--check")) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, "utf8") !== page) faults.push(`${PAGE} is out of date. Run "npm run docs:api".`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
