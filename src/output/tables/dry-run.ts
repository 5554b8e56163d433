import type { DryRun } from "../../jobs/estimate.js";
import { total } from "../../stats/summary.js";
import { bytesInWords, countInWords, grouped, plural, secondsInWords } from "../../support/words.js";
import { type Figure, tableOfRecords, type View, withoutEmptyColumns } from "../table.js";

const figure = (value: number, inWords: (value: number) => string): Figure => ({ value, text: inWords(value) });

export function dryRunView(runs: readonly DryRun[]): View {
  const table = withoutEmptyColumns({
    title: `Nothing was run. On ${plural(runs[0].threads, "thread")} it would take ${secondsInWords(total(runs.map(({ seconds }) => seconds)))}.`,
    headers: ["Problem", "n", "Work", "Units", "Time", "Core time", "Memory", "Optima assumed"],
    rows: runs.map((run) => [
      run.problem,
      run.n,
      { value: run.work, text: `${countInWords(run.work)} ${run.noun}` },
      figure(run.units, grouped),
      figure(run.seconds, secondsInWords),
      figure(run.coreSeconds, secondsInWords),
      figure(run.bytes, bytesInWords),
      run.assumedOptima,
    ]),
    notes: [
      `The time is scaled up from a sample that was just timed.${runs.some(({ assumedOptima }) => assumedOptima) ? " More optima than assumed take longer, and each walk counts its permutations anew." : ""}`,
    ],
  });
  return { tables: [table], data: tableOfRecords(runs.map(({ dryRun: _, warnings: __, ...record }) => record)) };
}
