import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../support/errors.js";
import { commandIn } from "../readers/programs.js";
import { resolveMovableProblem } from "../readers/resolve.js";
import { ALGORITHMS } from "../algorithms/registry.js";
import { analyze } from "../analysis/analyze.js";
import type { AnalyzeOptions } from "../analysis/options.js";
import { reportOf } from "../output/report/report.js";
import { paperExperimentsIn, reproducePaper } from "../reproduction/reproduce.js";
import type { Result } from "../results/result.js";
import { loadResults, readResults } from "../results/stored.js";
import { filesAtRisk } from "../support/files.js";
import { resultsAsJson } from "../results/json.js";
import { VERSION } from "../support/version.js";
import { distinct } from "../support/grouping.js";
import { slug } from "../output/markup.js";
import { shortName } from "../output/tables/problem.js";
import { readingLines } from "../output/tables/readings.js";
import { bytesInWords, plural } from "../support/words.js";
import { printOut, tell, warnOf } from "./messages.js";
import { save } from "./save.js";
import { reportContradictions, Session, type SessionFlags } from "./session.js";

type ReportFlags = SessionFlags & { readonly figures?: string; readonly experiments?: string } & Pick<
    AnalyzeOptions,
    "as"
  >;

const OUTPUT_ONLY = ["out", "figures", "json", "threads", "quiet"];
const FOR_THE_PAPER = ["evaluations", "runs", "seed", "accept-ties"];

/** With --as, JSON is a matrix. */
const isSaved = (word: string, flags: ReportFlags): boolean =>
  commandIn(word) === undefined && /\.json(\.gz)?$/i.test(word) && flags.as === undefined;

function pathOf(words: readonly string[], out = "reports/"): string {
  const stems = words.map((word) => shortName(word).replace(/\.\w+(\.gz)?(?=$|[#,])/g, ""));
  const isFolder = /[/\\]$/.test(out) || (existsSync(out) && statSync(out).isDirectory());
  return isFolder ? join(out, `${words.length === 0 ? "paper" : slug(stems.join(" "))}.html`) : out;
}

/** A flag that would be ignored could pass for one that took effect. */
function refuseIdleFlags(words: readonly string[], flags: ReportFlags): void {
  if (flags.experiments !== undefined) {
    const other = words.at(0) ?? Object.keys(flags).find((flag) => ![...OUTPUT_ONLY, "experiments"].includes(flag));
    if (other === undefined) return;
    throw new InputError(
      `--experiments gives the paper's report its saved runs, so ${words.length > 0 ? other : `--${other}`} has no place. Drop one of the two.`,
    );
  }
  if (!words.every((word) => isSaved(word, flags))) return;
  const idle = Object.keys(flags).find(
    (flag) => !OUTPUT_ONLY.includes(flag) && !(words.length === 0 && FOR_THE_PAPER.includes(flag)),
  );
  if (idle)
    throw new InputError(
      `--${idle} has no effect on ${words.length === 0 ? "the paper's report" : "saved results"}. Drop it, or name a problem.`,
    );
}

export async function writeReport(words: readonly string[], flags: ReportFlags): Promise<void> {
  refuseIdleFlags(words, flags);
  const { experiments } = flags;
  const path = pathOf(words, flags.out);
  const session = new Session(experiments === undefined ? words : [experiments], { ...flags, out: path }, true);
  const options: AnalyzeOptions = session.options;
  if (flags.figures !== undefined) session.willWrite(filesAtRisk(flags.figures, ".svg"));

  // Every argument is read before any is worked on.
  const saved = new Map<string, Awaited<ReturnType<typeof readResults>>>();
  for (const word of words) {
    if (isSaved(word, flags)) saved.set(word, await readResults(word));
    else if (words.length > 1) await resolveMovableProblem(word, options);
  }
  const runs = experiments === undefined ? undefined : paperExperimentsIn(experiments, await loadResults(experiments));
  const results: Result[] = words.length === 0 ? await reproducePaper(options, runs) : [];
  for (const word of distinct(words))
    results.push(...(saved.get(word)?.results ?? [await analyze(word, { algorithms: ALGORITHMS, ...options })]));
  warnOf(results);
  if (flags.json) printOut(resultsAsJson(results));

  const versions = words.length === 0 ? [VERSION] : distinct(words.map((word) => saved.get(word)?.version ?? VERSION));
  const { html, figures } = await reportOf(results, versions);
  const page = save(path, html);
  const announce = (line: string): void => (flags.json ? tell(line) : void printOut(`${line}\n`));
  if (!flags.json) for (const line of readingLines(results)) announce(line);
  announce(`Wrote ${page} (${bytesInWords(Buffer.byteLength(html))})`);
  if (flags.figures !== undefined) {
    for (const { name, svg } of figures) save(join(flags.figures, name), svg);
    announce(`Wrote ${plural(figures.length, "figure")} into ${flags.figures}`);
  }
  if (words.length === 0) reportContradictions(results);
}
