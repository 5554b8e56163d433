import { extname } from "node:path";
import { partNames } from "../readers/operator-names.js";
import { commandIn } from "../readers/programs.js";
import { wordsOfCommand } from "../support/shell.js";
import type { Progress, RunOptions } from "../engine/stage.js";
import { InputError } from "../support/errors.js";
import { checkOutputs } from "../support/files.js";
import { type Result, resultsOf } from "../results/result.js";
import { renderCsv } from "../output/styles/csv.js";
import { runsTable } from "../output/tables/experiment.js";
import { disagreements } from "../output/tables/fdc.js";
import type { Format } from "../output/format.js";
import { render } from "../output/styles/registry.js";
import { readingLines, withReadings } from "../output/tables/readings.js";
import type { View } from "../output/table.js";
import type { Terminal } from "../output/styles/terminal.js";
import { exitOnInterrupt } from "./interrupt.js";
import { clearBar, printOut, tell, warnOf } from "./messages.js";
import { progressDisplay } from "./progress.js";
import { save } from "./save.js";
import { saveSolution } from "./solution-out.js";

export interface SessionFlags {
  readonly format?: Format;
  readonly json?: boolean;
  readonly details?: boolean;
  readonly out?: string;
  readonly quiet?: boolean;
  readonly operator?: string[];
  readonly distance?: string[];
  readonly crossover?: string[];
  readonly baseline?: string;
  readonly kick?: string;
  readonly against?: string;
  readonly solution?: string;
  readonly checkpoint?: string;
  readonly "runs-out"?: string;
  readonly "solution-out"?: string;
}

/** Flags that may be repeated are singular on the command line and plural in the library. */
const REPEATED = ["operator", "distance", "algorithm", "crossover"] as const;

type CamelCase<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest> & string>}`
  : Name;

/** A command's flags under the library's names, so that no option can be spelled in two ways. */
export type LibraryOptions<Flags> = {
  [Name in keyof Flags as Name extends (typeof REPEATED)[number] ? `${Name}s` : CamelCase<Name>]: Flags[Name];
} & RunOptions;

function libraryName(flag: string): string {
  if (REPEATED.some((name) => name === flag)) return `${flag}s`;
  return flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

const NOT_WRITTEN = /\.(xlsx?|ods|pdf|png|svg|html?)$/i;

const STYLE_BY_ENDING: Record<string, Format | undefined> = {
  ".json": "json",
  ".csv": "csv",
  ".md": "markdown",
  ".tex": "latex",
};

function standardOutput(): Terminal {
  const { isTTY, columns } = process.stdout;
  const width = (isTTY && columns) || Number(process.env["COLUMNS"]) || Infinity;
  return { width, colour: isTTY && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb" };
}

/** Every path that a command's arguments may name. */
function pathsIn(words: readonly string[]): string[] {
  const parts = words.flatMap((word) => [word, ...(/^(lcs|qap):/.test(word) ? word.slice(4).split(",") : [])]);
  const inCommands = words.flatMap((word) => wordsOfCommand(commandIn(word) ?? ""));
  return [...parts, ...inCommands].flatMap((part) => [part, part.replace(/#[^#]*$/, ""), part.replace(/^@/, "")]);
}

/** What all commands share: checking the output before the work, progress, and printing and saving. */
export class Session<Flags extends SessionFlags = SessionFlags> {
  readonly options: LibraryOptions<Flags>;
  /** Paths that no output may replace. */
  readonly inputs: string[];
  private readonly outputs: string[];
  private readonly format: Format;

  constructor(
    words: readonly string[],
    private readonly flags: Flags,
    writesPage = false,
  ) {
    const { json, format, out, quiet, operator = [], distance = [], crossover = [], solution, checkpoint } = flags;
    if (json && format && format !== "json")
      throw new InputError(`--json and --format ${format} disagree. Give one of them.`);
    if (!writesPage && NOT_WRITTEN.test(out ?? ""))
      throw new InputError(
        `--out cannot write ${extname(out ?? "")}. End it in .json, .csv, .md or .tex; "permscape report" draws charts.`,
      );
    this.format = json ? "json" : (format ?? "table");
    const given = (...paths: (string | undefined)[]): string[] => paths.filter((path) => path !== undefined);
    const mixed = [...operator, ...given(flags.baseline, flags.kick), ...(flags.against?.split(",") ?? [])].flatMap(
      partNames,
    );
    this.inputs = pathsIn([...words, ...mixed, ...distance, ...crossover, ...given(solution)]);
    this.outputs = given(out, flags["runs-out"], flags["solution-out"], checkpoint);
    this.willWrite([]);
    const display = quiet ? undefined : progressDisplay();
    const onProgress = (progress: Progress): void => {
      exitOnInterrupt();
      display?.(progress);
    };
    const renamed = Object.entries(flags).map(([flag, value]) => [libraryName(flag), value as unknown]);
    this.options = { ...Object.fromEntries(renamed), onProgress } as LibraryOptions<Flags>;
  }

  /** Checks further files that the command will write. */
  willWrite(paths: readonly string[]): void {
    this.outputs.push(...paths);
    checkOutputs(this.outputs, this.inputs, this.flags.checkpoint);
  }

  print(results: readonly object[], view: View): void {
    clearBar();
    warnOf(results);
    // CSV has no place for the line.
    if (this.format === "csv") for (const line of readingLines(results)) tell(line);
    printOut(render(this.format, results, view, standardOutput()));
  }

  /**
   * Prints even when saving fails, so that no work is lost. A command brings its own view, because those of the
   * others would load most of the library.
   */
  finish<Found extends Result>(
    results: readonly Found[],
    viewOf: (results: readonly Found[], details: boolean) => View,
  ): void {
    if (results.length === 0) return;
    const { out, format = "json", details = false, "runs-out": runsOut, "solution-out": solutionOut } = this.flags;
    const view = withReadings(results, viewOf(results, details));
    try {
      if (out !== undefined) save(out, render(STYLE_BY_ENDING[extname(out).toLowerCase()] ?? format, results, view));
      const cells = resultsOf("experiment", results);
      if (runsOut !== undefined && cells.length > 0) save(runsOut, renderCsv(runsTable(cells)));
      if (solutionOut !== undefined) saveSolution(solutionOut, results);
    } finally {
      this.print(results, view);
    }
    reportContradictions(results);
  }
}

/** A result that contradicts the paper is a failed verification, which exits with 1. */
export function reportContradictions(results: readonly Result[]): void {
  const failures = resultsOf("diameter", results).filter(({ paper }) => paper?.verdict === "fails");
  const lines = [
    ...disagreements(resultsOf("fdc", results)),
    ...failures.map(({ operator, n }) => `The paper's diameter fails for ${operator} at n = ${n}.`),
  ];
  for (const line of lines) tell(`permscape: ${line}`);
  if (lines.length > 0) process.exitCode = 1;
}
