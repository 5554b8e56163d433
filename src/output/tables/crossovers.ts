// Why a crossover suits: what its children inherit.
import type { AnalyzeResult, Inheritance } from "../../analysis/result.js";
import { FEATURES } from "../../analysis/shapes/feature-columns.js";
import type { Estimate } from "../../stats/estimate.js";
import { ALL_SAMPLES_EQUAL } from "../../stats/intervals.js";
import { distinct } from "../../support/grouping.js";
import { listInWords } from "../../support/words.js";
import { type Cell, type Figure, fixed, type Table, withoutEmptyColumns } from "../table.js";
import { estimateCell, estimateRecord, intervalCell } from "./estimate.js";
import { problemRecord } from "./problem.js";

type Shown = Pick<AnalyzeResult, "crossovers">;

const slope = (value: number): Figure => fixed(value, 2);
const share = (value: number): Figure => ({ value, text: `${(100 * value).toFixed(1)}%` });

const COLUMNS: readonly { heading: string; of: (found: Inheritance) => Estimate }[] = [
  { heading: "Heritability", of: ({ heritability }) => heritability },
  { heading: "Copies", of: ({ copies }) => copies },
  ...FEATURES.map((feature) => ({ heading: `New ${feature}`, of: ({ disturbs }: Inheritance) => disturbs[feature] })),
];

/** Why figures are missing, and what a reader must know of the others. */
function doubtsIn(rows: readonly (readonly [string, Inheritance])[]): string[] {
  return COLUMNS.flatMap(({ heading, of }) => {
    const doubts = rows.map(([, found]) => of(found).reason ?? of(found).caveat);
    return distinct(doubts.filter((doubt) => doubt && doubt !== ALL_SAMPLES_EQUAL)).map((doubt) => {
      const names = rows.filter((_, i) => doubts[i] === doubt).map(([name]) => name);
      return `${heading}${names.length < rows.length ? ` of ${listInWords(names)}` : ""}: ${doubt}.`;
    });
  });
}

/** It has no rows where no algorithm had a crossover. */
export function crossoverTable({ crossovers = {} }: Shown): Table {
  const rows = Object.entries(crossovers);
  const [heritability, ...shares] = COLUMNS;
  const key =
    "Heritability is the slope of a child's objective on its parents' mean: 1 where it inherits all of their advantage, as a copy does, and 0 where it is as good as random. A new feature is one that neither parent has, and an unrelated permutation has 100%.";
  return withoutEmptyColumns({
    title: "What a child of two random parents inherits",
    headers: ["Crossover", heritability.heading, "95% interval", ...shares.map(({ heading }) => heading)],
    rows: rows.map(([name, found]) => [
      name,
      estimateCell(found.heritability, slope),
      intervalCell(found.heritability.interval, slope),
      ...shares.map(({ of }) => estimateCell(of(found), share)),
    ]),
    notes: rows.length > 0 ? [key, ...doubtsIn(rows)] : [],
  });
}

/** One row of tidy data for each figure. */
export function crossoverRecords(result: AnalyzeResult): Record<string, Cell | undefined>[] {
  return Object.entries(result.crossovers ?? {}).flatMap(([crossover, { heritability, copies, disturbs }]) => {
    const row = (measure: string, estimate: Estimate) => ({
      ...problemRecord(result),
      measure,
      ...estimateRecord(estimate),
      crossover,
    });
    return [
      row("heritability", heritability),
      row("copies", copies),
      ...FEATURES.map((feature) => ({ ...row("crossoverDisturbs", disturbs[feature]), feature })),
    ];
  });
}
