import { algorithmOf } from "../../algorithms/registry.js";
import type { AnalysisDryRun } from "../../analysis/forecast.js";
import { inGridOrder, someNames } from "./advice.js";
import type { DryRun } from "../../jobs/estimate.js";
import { total } from "../../stats/summary.js";
import { bytesInWords, countInWords, grouped, listInWords, plural, secondsInWords } from "../../support/words.js";
import { readingLines } from "./readings.js";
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
      `The time is scaled up from a sample that was just timed, and includes start-up.${runs.some(({ assumedOptima }) => assumedOptima) ? " More optima than assumed take longer, and each walk counts its permutations anew." : ""}`,
    ],
  });
  const records = runs.map(({ dryRun: _, warnings: __, reading: ___, ...record }) => record);
  return { lead: readingLines(runs), tables: [table], data: tableOfRecords(records) };
}

export function analysisPlanView(run: AnalysisDryRun): View {
  const { problems, candidates, crossovers, mixes, cells, exact, budget, threads, seconds, coreSeconds } = run;
  const table = {
    title: `Nothing was run. On ${plural(threads, "thread")} it would take up to about ${secondsInWords(seconds).replace("under ", "")}.`,
    headers: ["Algorithm", "Evaluations", "Race"],
    rows: inGridOrder(cells).map(({ algorithm, evaluations, paid }) => [
      algorithmOf(algorithm).label,
      figure(evaluations, grouped),
      paid ? "yes" : "probably too dear",
    ]),
    notes: [
      `On ${someNames(problems)}, with ${listInWords(candidates)}${mixes ? ", and then mixes of the promising ones" : ""}.`,
      ...(crossovers.length > 0 ? [`The GA's crossovers: ${listInWords(crossovers)}.`] : []),
      `The measures are ${exact ? "exact where the work fits" : "sampled"}. ${budget === null ? "" : `It calls the objective at most ${countInWords(budget)} times. `}Races end sooner where runs finish early or a lead is clear.`,
    ],
  };
  return {
    lead: readingLines([run]),
    tables: [table],
    data: tableOfRecords(cells.map((cell) => ({ ...cell, budget, threads, seconds, coreSeconds }))),
  };
}
