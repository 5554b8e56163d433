import { setImmediate as nextTurn } from "node:timers/promises";
import { holdPrograms } from "../problems/program/running.js";
import { InputError, PluginError, wholeNumber } from "../support/errors.js";
import { MemoryError } from "./address-space.js";
import { type BatchOutcome, runForAWhile } from "./batch.js";
import { usableCores } from "./cpu-quota.js";
import { ProgressMeter } from "./progress-meter.js";
import type { Ledger, RunOptions, Stage, PlannedStage } from "./stage.js";
import type { Thread } from "./thread.js";
import { helpersFor, Workers, workerStopped } from "./workers.js";

const MOST_THREADS = 1024;
const HEARTBEAT_MILLISECONDS = 500;
/** While this thread runs units, a worker that has finished its own must wait for more. */
const TURN_MILLISECONDS = 1;

export interface Selection<Result> {
  /** The units to run. By default, all of them. */
  readonly only?: readonly number[];
  /** Sees each result as it arrives, and may throw to stop the stage. */
  readonly inspect?: (result: Result) => void;
}

/** One thread's part in a stage. */
interface Lane<Result> {
  /** Runs some of the given units, and gives their results. */
  readonly runUnits: (units: number[]) => Promise<Result[]>;
  /** Set for a thread that only helps. It takes no unit until then. */
  readonly ready?: Promise<unknown>;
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

/** The size, up to `most`, that parts units into rounds in which every lane has as many. */
function evenShare(units: number, lanes: number, most: number): number {
  return Math.ceil(units / (lanes * Math.ceil(units / (lanes * most))));
}

function resultsOf(outcome: Exclude<BatchOutcome, { needsInput: true }>): unknown[] {
  if ("results" in outcome) return outcome.results;
  const { name, message, stack } = outcome.failure;
  const Kind = Object.entries({ PluginError, InputError, MemoryError }).find(([known]) => known === name)?.[1] ?? Error;
  throw Object.assign(new Kind(message), { stack });
}

/** Runs stages on one pool of threads. Results come in unit order, whichever thread made them. */
export class Runner {
  readonly threads: number;
  /** Where the stages that follow look up and keep their units. */
  ledger?: Ledger;
  private readonly workers = new Workers();
  private readonly withPrograms = new Set<Thread>();
  private stagesStarted = 0;
  private workersAreFree: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: RunOptions) {
    this.threads = wholeNumber("threads", options.threads ?? usableCores(), 1, MOST_THREADS);
    options.signal?.throwIfAborted();
  }

  /** The results, indexed by unit. Stages may be asked for at once: those that need the workers then take turns. */
  run<Input, Result>(stage: Stage<Input, Result>, selection: Selection<Result> = {}): Promise<Result[]> {
    if (stage.brief) return this.runNow(stage, selection);
    const results = this.workersAreFree.then(() => this.runNow(stage, selection));
    this.workersAreFree = results.catch(() => {});
    return results;
  }

  private async runNow<Input, Result>(
    stage: Stage<Input, Result>,
    { only, inspect }: Selection<Result>,
  ): Promise<Result[]> {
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
    const lanes = await this.lanesFor(stage, Math.min(this.threads, waiting.length));
    const atOnce = stage.together && evenShare(waiting.length, lanes.length, stage.together);
    let stopped = false;
    const drain = async ({ runUnits }: Lane<Result>): Promise<void> => {
      for (let size = 1; waiting.length > 0;) {
        const units = waiting.splice(0, atOnce ?? Math.min(size, Math.ceil(waiting.length / (2 * lanes.length))));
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
        const first = drain(lanes[0]);
        const others = lanes.slice(1).map((lane) => Promise.race([lane.ready, first]).then(() => drain(lane)));
        Promise.all([first, ...others]).then(resolve, reject);
      });
    } finally {
      stopped = true;
      for (const cleanUp of cleanUps) cleanUp();
    }
    return results;
  }

  /** The results of each stage in turn. */
  async runPlanned(stages: readonly PlannedStage[]): Promise<unknown[][]> {
    const results: unknown[][] = [];
    for (const stage of stages) results.push(await this.run(await stage.open()));
    return results;
  }

  /** Lets the idle threads' programs end in good order, after a last check. */
  async endPrograms(): Promise<void> {
    const outcomes = await Promise.all([...this.withPrograms].map((thread) => thread.send("end programs")));
    for (const outcome of outcomes) if ("failure" in outcome) resultsOf(outcome);
  }

  /** Ends the threads, even in the middle of a unit. */
  async close(): Promise<void> {
    await this.workers.close();
  }

  private async lanesFor<Input, Result>(stage: Stage<Input, Result>, wanted: number): Promise<Lane<Result>[]> {
    if (holdsFunction(stage.input)) return [await this.onThisThread(stage)];
    if (stage.brief) return [await this.onThisThread(stage, stage.short ? TURN_MILLISECONDS : undefined)];
    if (!stage.short) return this.onWorkers(stage, wanted);
    const helpers = this.onWorkers(stage, helpersFor(wanted));
    return [await this.onThisThread(stage, TURN_MILLISECONDS), ...helpers];
  }

  private async onThisThread<Input, Result>(stage: Stage<Input, Result>, milliseconds?: number): Promise<Lane<Result>> {
    const runUnit = await stage.task.prepare(stage.input);
    return {
      runUnits: async (units) => {
        await nextTurn();
        this.options.signal?.throwIfAborted();
        return runForAWhile(runUnit, units, stage.together !== undefined, milliseconds);
      },
    };
  }

  private onWorkers<Input, Result>(
    { task, input, together, short }: Stage<Input, Result>,
    count: number,
  ): Lane<Result>[] {
    const threads = this.workers.take(count, task.url);
    const stageId = this.stagesStarted++;
    return threads.map((thread) => {
      const send = async (units: number[], withInput: boolean): Promise<Result[]> => {
        const batch = {
          stageId,
          url: task.url,
          name: task.name,
          units,
          together: together !== undefined,
          ...(withInput && { input }),
        };
        const outcome = await thread.send(batch).catch((error: unknown) => {
          throw workerStopped(error, input);
        });
        if ("results" in outcome && outcome.runsPrograms) this.withPrograms.add(thread);
        return "needsInput" in outcome ? send(units, true) : (resultsOf(outcome) as Result[]);
      };
      let batches = 0;
      return { runUnits: (units) => send(units, batches++ === 0), ready: short ? thread.ready : undefined };
    });
  }
}

/** Gives `job` a runner, and ends its threads and programs however the job ends. */
export async function withRunner<Result>(
  options: RunOptions,
  job: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const runner = new Runner(options);
  const releasePrograms = holdPrograms();
  try {
    const result = await job(runner);
    await runner.endPrograms();
    return result;
  } finally {
    await runner.close();
    releasePrograms();
  }
}
