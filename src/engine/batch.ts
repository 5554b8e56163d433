import type { RunUnit } from "./stage.js";

/** Units for one thread to work through. */
export interface Batch {
  /** Tells a thread whether what it last prepared still applies. */
  readonly stageId: number;
  readonly url: string;
  readonly name: string;
  /** It can be large, so it is only sent to a thread that may not have it yet. */
  readonly input?: unknown;
  readonly units: readonly number[];
  readonly together: boolean;
}

/** The first request is to load a module of tasks. A thread that runs programs is told at last to end them. */
export type Request = { readonly load: string } | Batch | "end programs";

/** Errors lose their class between threads, so a failure travels as data. */
export type BatchOutcome =
  | { needsInput: true }
  | { results: unknown[]; runsPrograms?: boolean }
  | { failure: { name: string; message: string; stack?: string } };

/** Long enough to hide the messaging, and short enough for lively progress and little lost work. */
const BATCH_MILLISECONDS = 100;

/** Runs units in order until the time for a batch is up, and at least one; or else all of them together. */
export function runForAWhile<Result>(
  runUnit: RunUnit<Result>,
  units: readonly number[],
  together = false,
  milliseconds = BATCH_MILLISECONDS,
): Result[] {
  if (together && runUnit.together) return runUnit.together(units);
  const deadline = performance.now() + milliseconds;
  const results: Result[] = [];
  do results.push(runUnit(units[results.length]));
  while (results.length < units.length && performance.now() < deadline);
  return results;
}
