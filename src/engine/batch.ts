/** Units for one thread to work through. */
export interface Batch {
  /** Tells a thread whether what it last prepared still applies. */
  readonly stageId: number;
  readonly url: string;
  readonly name: string;
  /** It can be large, so it is only sent to a thread that may not have it yet. */
  readonly input?: unknown;
  readonly units: readonly number[];
}

/** Errors lose their class between threads, so a failure travels as data. */
export type BatchOutcome =
  { needsInput: true } | { results: unknown[] } | { failure: { name: string; message: string; stack?: string } };

/** Long enough to hide the messaging, and short enough for lively progress and little lost work. */
const BATCH_MILLISECONDS = 100;

/** Runs units in order until the time for a batch is up, and at least one. */
export function runForAWhile<Result>(runUnit: (unit: number) => Result, units: readonly number[]): Result[] {
  const deadline = performance.now() + BATCH_MILLISECONDS;
  const results: Result[] = [];
  do results.push(runUnit(units[results.length]));
  while (results.length < units.length && performance.now() < deadline);
  return results;
}
