import type { FdcResult } from "../../enumeration/result.js";
import { grouped, listInWords } from "../../support/words.js";
import { namerFor, problemRecord, problemTitle } from "./problem.js";
import { solutionInWords } from "./solution.js";
import { type Cell, fixed, significant, type Table, tableOfRecords, type View, withoutEmptyColumns } from "../table.js";

const BANDS =
  "Straightforward means r >= 0.15 when minimising and r <= -0.15 when maximising; deceptive is the opposite.";

function published({ details }: FdcResult, name: string): Cell {
  const value = details[name]?.published;
  return value === undefined ? null : fixed(value, 4);
}

/** A sentence for each correlation that differs from the paper's. */
export function disagreements(results: readonly FdcResult[]): string[] {
  return results.flatMap(({ problem, fdc, details }) =>
    Object.entries(details)
      .filter(([, { agrees }]) => agrees === false)
      .map(
        ([name, detail]) =>
          `${problem}, ${name}: computed ${fixed(fdc[name], 6).text}, but the paper has ${detail.published}.`,
      ),
  );
}

function shortcutNotes({ problem, shortcuts = [], details }: FdcResult): string[] {
  if (shortcuts.length === 0) return [];
  const users = new Map([[listInWords(shortcuts), ["the optima"]]]);
  for (const [name, { shortcuts: taken }] of Object.entries(details))
    if (taken) users.set(listInWords(taken), [...(users.get(listInWords(taken)) ?? []), name]);
  const uses = Array.from(users, ([taken, names]) => `${taken} for ${listInWords(names)}`);
  return [`Shortcuts on ${problem}: ${uses.join("; ")}. The figures are still those of all n! permutations.`];
}

function notesOn(results: readonly FdcResult[]): string[] {
  const compared = results
    .flatMap(({ details }) => Object.values(details))
    .filter(({ agrees }) => agrees !== undefined).length;
  const differing = disagreements(results);
  const undefinedOnes = results.flatMap(({ problem, details }) =>
    [...new Set(Object.values(details).flatMap(({ reason }) => reason ?? []))].map((reason) => {
      const names = Object.keys(details).filter((name) => details[name].reason === reason);
      return `On ${problem}, r is undefined${names.length < Object.keys(details).length ? ` for ${listInWords(names)}` : ""}: ${reason}.`;
    }),
  );
  const agreement = `${compared - differing.length} of ${compared} published values agree to four decimals.`;
  return [...(compared > 0 ? [agreement] : []), ...differing, ...undefinedOnes, ...results.flatMap(shortcutNotes)];
}

function optimaTable(results: readonly FdcResult[]): Table {
  return {
    title: "Global optima",
    headers: ["Problem", "n", "Sense", "Optimum", "Optima", "First of them, from 0"],
    rows: results.map(({ n, sense, optimum, optima, solution }, i) => [
      namerFor(results)(results[i]),
      n,
      sense,
      significant(optimum, 12),
      { value: optima, text: grouped(optima) },
      solution.join(" "),
    ]),
    notes: [
      ...results.flatMap((result) =>
        result.labelled
          ? `${results.length > 1 ? `On ${namerFor(results)(result)}, that` : "That"} is ${solutionInWords(result.labelled)}`
          : [],
      ),
      ...results
        .filter(({ tolerance }) => tolerance > 0)
        .map(
          ({ problem, tolerance }) =>
            `On ${problem}, values within ${tolerance.toExponential(1)} of the optimum count as optimal.`,
        ),
    ],
  };
}

function titleOf(results: readonly FdcResult[]): string {
  return `Exact fitness-distance correlation${results.every(({ editDistance }) => editDistance) ? " with true edit distances" : ""}`;
}

function singleTable(result: FdcResult): Table {
  return withoutEmptyColumns({
    title: `${titleOf([result])}: ${problemTitle(result)}`,
    headers: ["Operator", "Distance", "r", "In paper", "Reading"],
    rows: Object.entries(result.details).map(([name, { distance, reading }]) => [
      name,
      distance,
      fixed(result.fdc[name], 4),
      published(result, name),
      reading,
    ]),
    notes: [...notesOn([result]), BANDS],
  });
}

function sideBySide(results: readonly FdcResult[]): Table[] {
  const nameOf = namerFor(results);
  const names = [...new Set(results.flatMap(({ fdc }) => Object.keys(fdc)))];
  const figures = (result: FdcResult, name: string): Cell[] => [
    Object.hasOwn(result.fdc, name) ? fixed(result.fdc[name], 4) : null,
    published(result, name),
  ];
  return [
    withoutEmptyColumns({
      title: titleOf(results),
      headers: ["Operator", ...results.flatMap((result) => [nameOf(result), "In paper"])],
      rows: names.map((name) => [name, ...results.flatMap((result) => figures(result, name))]),
      notes: notesOn(results),
    }),
    {
      title: "How each r reads",
      headers: ["Operator", ...results.map(nameOf)],
      rows: names.map((name) => [name, ...results.map(({ details }) => details[name]?.reading ?? null)]),
      notes: [BANDS],
    },
  ];
}

export function fdcView(results: readonly FdcResult[]): View {
  const records = results.flatMap((result) =>
    Object.entries(result.details).map(([operator, detail]) => ({
      ...problemRecord(result),
      optimum: result.optimum,
      optima: result.optima,
      operator,
      distance: detail.distance,
      fdc: result.fdc[operator],
      reading: detail.reading,
      published: detail.published,
      reason: detail.reason,
      shortcuts: detail.shortcuts?.join(" "),
    })),
  );
  return {
    tables: [...(results.length === 1 ? [singleTable(results[0])] : sideBySide(results)), optimaTable(results)],
    data: tableOfRecords(records),
  };
}
