import type { ProblemSummary } from "../../problems/model.js";
import { commandIn } from "../../readers/programs.js";
import type { Cell } from "../table.js";

/** A problem's name, with what else is needed to tell which instance it was. */
export function problemTitle({ problem, n, sense, seed }: ProblemSummary): string {
  return `${problem} (n = ${n}, ${seed === undefined ? "" : `seed ${seed}, `}${sense === "min" ? "minimise" : "maximise"})`;
}

/** The columns that open each row of tidy data. */
export function problemRecord({ problem, n, sense, seed }: ProblemSummary): Record<string, Cell | undefined> {
  return { problem, n, sense, seed };
}

/** A problem's name without its folders. */
export function shortName(problem: string): string {
  if (commandIn(problem) !== undefined) return problem;
  return problem.replace(/[^,]*[/\\]/g, (folder) => /^(lcs|qap):/.exec(folder)?.[0] ?? "");
}

/** Names each problem as it was typed, and in full where that alone would not tell two instances apart. */
export function namerFor(problems: readonly ProblemSummary[]): (summary: ProblemSummary) => string {
  const hasNamesake = (summary: ProblemSummary): boolean =>
    problems.some((other) => other.problem === summary.problem && problemTitle(other) !== problemTitle(summary));
  return (summary) => (hasNamesake(summary) ? problemTitle(summary) : summary.problem);
}
