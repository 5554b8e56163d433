import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Piscina } from "piscina";
import { InputError, messageOf, PluginError, wholeNumber } from "../errors.js";
import { type Batch, type BatchOutcome, runForAWhile } from "./batch.js";
import { ProgressMeter } from "./progress-meter.js";
import type { Ledger, RunOptions, Stage, Step } from "./stage.js";

const MOST_THREADS = 1024;
const HEARTBEAT_MILLISECONDS = 500;

export interface Selection<Result> {
  /** The units to run. By default, all of them. */
  readonly only?: readonly number[];
  /** Sees each result as it arrives, and may throw to stop the stage. */
  readonly inspect?: (result: Result) => void;
}

/** Functions cannot cross to a worker, so input that holds one stays on this thread. */
function holdsFunction(value: unknown): boolean {
  if (typeof value === "function") return true;
  return (
    typeof value === "object" &&
    value !== null &&
    !ArrayBuffer.isView(value) &&
    Object.values(value).some(holdsFunction)
  );
}

function resultsOf(outcome: Exclude<BatchOutcome, { needsInput: true }>): unknown[] {
  if ("results" in outcome) return outcome.results;
  const { name, message, stack } = outcome.failure;
  const Kind = name === "PluginError" ? PluginError : name === "InputError" ? InputError : Error;
  throw Object.assign(new Kind(message), { stack });
}

/** Runs stages on one pool of threads. Results come in unit order, whichever thread made them. */
export class Runner {
  readonly threads: number;
  /** Where the stages that follow look up and keep their units. */
  ledger?: Ledger;
  private pool?: Promise<Piscina<Batch, BatchOutcome>>;
  private stagesStarted = 0;

  constructor(private readonly options: RunOptions) {
    this.threads = wholeNumber("threads", options.threads ?? availableParallelism(), 1, MOST_THREADS);
    options.signal?.throwIfAborted();
  }

  /** The results, indexed by unit. */
  async run<Input, Result>(stage: Stage<Input, Result>, { only, inspect }: Selection<Result> = {}): Promise<Result[]> {
    const { signal, onProgress } = this.options;
    signal?.throwIfAborted();
    const wanted = only ?? Array.from({ length: stage.units }, (_, unit) => unit);
    const { key = "" } = stage;
    const ledger = key ? this.ledger : undefined;
    const results: Result[] = [];
    const waiting: number[] = [];
    for (const unit of wanted) {
      const recalled = ledger?.recall(key, unit) as Result | undefined;
      if (recalled === undefined) waiting.push(unit);
      else {
        results[unit] = recalled;
        inspect?.(recalled);
      }
    }
    if (waiting.length === 0) return results;

    const meter = new ProgressMeter(stage, wanted.length, wanted.length - waiting.length, onProgress);
    const here = stage.brief === true || holdsFunction(stage.input);
    const lanes = here ? 1 : Math.min(this.threads, waiting.length);
    const runUnits = here ? await this.onThisThread(stage) : await this.onWorkers(stage);
    let stopped = false;
    const drain = async (): Promise<void> => {
      for (let size = 1; waiting.length > 0;) {
        const units = waiting.splice(0, Math.min(size, Math.ceil(waiting.length / (2 * lanes))));
        const finished = await runUnits(units);
        if (stopped) return;
        waiting.unshift(...units.slice(finished.length));
        for (const [i, result] of finished.entries()) {
          results[units[i]] = result;
          inspect?.(result);
          ledger?.record(key, units[i], result);
        }
        meter.advance(finished.length);
        size = Math.min(4 * finished.length, 4096);
      }
    };

    const cleanUps: (() => void)[] = [];
    try {
      await new Promise((resolve, reject) => {
        const abort = (): void => reject(signal?.reason);
        const heartbeat = setInterval(
          () =>
            void nextTurn()
              .then(() => stopped || meter.report())
              .catch(reject),
          HEARTBEAT_MILLISECONDS,
        );
        signal?.addEventListener("abort", abort);
        cleanUps.push(
          () => clearInterval(heartbeat),
          () => signal?.removeEventListener("abort", abort),
        );
        signal?.throwIfAborted();
        meter.report();
        Promise.all(Array.from({ length: lanes }, drain)).then(resolve, reject);
      });
    } finally {
      stopped = true;
      for (const cleanUp of cleanUps) cleanUp();
    }
    return results;
  }

  /** The results of each step in turn. */
  async runSteps(steps: readonly Step[]): Promise<unknown[][]> {
    const results: unknown[][] = [];
    for (const step of steps) results.push(await this.run(await step.open()));
    return results;
  }

  /** Ends the threads, even in the middle of a unit. */
  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async onThisThread<Input, Result>(
    stage: Stage<Input, Result>,
  ): Promise<(units: number[]) => Promise<Result[]>> {
    const runUnit = await stage.task.prepare(stage.input);
    return async (units) => {
      await nextTurn();
      this.options.signal?.throwIfAborted();
      return runForAWhile(runUnit, units);
    };
  }

  private async onWorkers<Input, Result>({
    task,
    input,
  }: Stage<Input, Result>): Promise<(units: number[]) => Promise<Result[]>> {
    const pool = await (this.pool ??= this.startPool());
    const stageId = this.stagesStarted++;
    const send = async (units: number[], withInput: boolean): Promise<Result[]> => {
      const batch = { stageId, url: task.url, name: task.name, units, ...(withInput && { input }) };
      const outcome = await pool.run(batch).catch((error: unknown) => {
        throw new WorkerError(`A worker thread stopped: ${messageOf(error)}. Check any plug-in and the free memory.`);
      });
      return "needsInput" in outcome ? send(units, true) : (resultsOf(outcome) as Result[]);
    };
    return (units) => send(units, false);
  }

  private async startPool(): Promise<Piscina<Batch, BatchOutcome>> {
    const { Piscina: Pool } = await import("piscina");
    const pool = new Pool<Batch, BatchOutcome>({
      filename: new URL("worker.js", import.meta.url).href,
      minThreads: this.threads,
      maxThreads: this.threads,
      atomics: "disabled",
      recordTiming: false,
      // Workers inherit Node's flags, but refuse to start with this one.
      ...(process.execArgv.some((flag) => flag.startsWith("--input-type")) && { execArgv: [] }),
    });
    // A thread that dies with a batch fails that batch. One that dies idle is simply replaced.
    return pool.on("error", () => {});
  }
}

/** A thread ended in the middle of its work. */
export class WorkerError extends Error {
  override name = "WorkerError";
}

/** Gives `job` a runner, and ends its threads however the job ends. */
export async function withRunner<Result>(
  options: RunOptions,
  job: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const runner = new Runner(options);
  try {
    return await job(runner);
  } finally {
    await runner.close();
  }
}
