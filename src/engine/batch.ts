import type { RunUnit } from "./stage.js";
import { takeFrom, type UnitQueue } from "./unit-queue.js";

/** A turn for one thread at a stage's queue. */
export interface Batch {
  /** Tells a thread whether what it last prepared still applies. */
  readonly stageId: number;
  readonly url: string;
  readonly name: string;
  /** It can be large, so it is only sent to a thread that may not have it yet. */
  readonly input?: unknown;
  readonly queue: UnitQueue;
  /** Set where the thread should run so many units at once. */
  readonly together?: number;
}

/** The first request is to load a module of tasks. A thread that runs programs is told at last to end them. */
export type Request = { readonly load: string } | Batch | "end programs";

/** The units that a thread took, and the result of each. */
export interface Finished<Result> {
  readonly units: number[];
  readonly results: Result[];
}

export const NOTHING: Finished<never> = { units: [], results: [] };

/** Errors lose their class between threads, so a failure travels as data. */
export type BatchOutcome =
  | { needsInput: true }
  | (Finished<unknown> & { runsPrograms?: boolean })
  | { failure: { name: string; message: string; stack?: string } };

/** Long enough to hide the messaging, and short enough for lively progress and little lost work. */
const BATCH_MILLISECONDS = 100;

/** Takes and runs one unit after another until the time for a batch is up; or else so many `together`. */
export function runForAWhile<Result>(
  runUnit: RunUnit<Result>,
  queue: UnitQueue,
  together?: number,
  milliseconds = BATCH_MILLISECONDS,
): Finished<Result> {
  if (together && runUnit.together) {
    const units = takeFrom(queue, together);
    return { units, results: runUnit.together(units) };
  }
  const deadline = performance.now() + milliseconds;
  const finished: Finished<Result> = { units: [], results: [] };
  do {
    const unit = takeFrom(queue, 1).at(0);
    if (unit === undefined) break;
    finished.units.push(unit);
    finished.results.push(runUnit(unit));
  } while (performance.now() < deadline);
  return finished;
}
