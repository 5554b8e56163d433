import { setImmediate as nextTurn } from "node:timers/promises";
import { holdPrograms } from "../problems/program/running.js";
import { InputError, PluginError, wholeNumber } from "../support/errors.js";
import { MemoryError } from "./address-space.js";
import { type BatchOutcome, type Finished, runForAWhile } from "./batch.js";
import { usableCores } from "./cpu-quota.js";
import { ProgressMeter } from "./progress-meter.js";
import type { Ledger, PlannedStage, RunOptions, RunUnit, Stage } from "./stage.js";
import type { Thread } from "./thread.js";
import { abandon, isEmpty, queueOf, type UnitQueue } from "./unit-queue.js";
import { helpersFor, Workers, workerStopped } from "./workers.js";

const MOST_THREADS = 1024;
const HEARTBEAT_MILLISECONDS = 500;
/** While this thread runs units, a worker that has finished a batch must wait for the next. */
const TURN_MILLISECONDS = 2;

export interface Selection<Result> {
  /** The units to run. By default, all of them. */
  readonly only?: readonly number[];
  /** Sees each result as it arrives, and may throw to stop the stage. */
  readonly inspect?: (result: Result) => void;
}

/**
 * Where two runners share a job's threads. One keeps every stage `here`, in turns so short that it hardly delays the
 * other, which has the workers that fit `beside` this thread. There must be one.
 */
type Place = "here" | "beside";

/** One thread's part in a stage: it runs some of the queue's units, or none if others have taken them. */
type Lane<Result> = (queue: UnitQueue, together?: number) => Promise<Finished<Result>>;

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

function finishedIn(outcome: Exclude<BatchOutcome, { needsInput: true }>): Finished<unknown> {
  if ("results" in outcome) return outcome;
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

  constructor(
    private readonly options: RunOptions,
    private readonly place?: Place,
  ) {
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
    const lanes = this.lanesFor(stage, Math.min(this.threads, waiting.length));
    const together = stage.together && evenShare(waiting.length, lanes.length, stage.together);
    const queue = queueOf(waiting);
    let [left, stopped] = [waiting.length, false];
    const drain = async (lane: Lane<Result>, endEarly: () => void): Promise<void> => {
      while (!isEmpty(queue)) {
        const finished = await lane(queue, together);
        if (stopped) return;
        for (const [i, result] of finished.results.entries()) {
          results[finished.units[i]] = result;
          inspect?.(result);
          ledger?.record(key, finished.units[i], result);
        }
        meter.advance(finished.units.length);
        // A worker that is still starting, or preparing, would only find that nothing is left.
        if ((left -= finished.units.length) === 0 && stage.short) endEarly();
      }
    };

    const cleanUps: (() => void)[] = [];
    try {
      await new Promise<void>((resolve, reject) => {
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
        Promise.all(lanes.map((lane) => drain(lane, resolve))).then(() => resolve(), reject);
      });
    } finally {
      stopped = true;
      abandon(queue);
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
    for (const outcome of outcomes) if ("failure" in outcome) finishedIn(outcome);
  }

  /** Ends the threads, even in the middle of a unit. */
  async close(): Promise<void> {
    await this.workers.close();
  }

  private lanesFor<Input, Result>(stage: Stage<Input, Result>, wanted: number): Lane<Result>[] {
    if (holdsFunction(stage.input)) return [this.onThisThread(stage)];
    if (stage.brief || this.place === "here") return [this.onThisThread(stage, TURN_MILLISECONDS)];
    if (!stage.short) return this.onWorkers(stage, this.place ? Math.min(wanted, helpersFor(this.threads)) : wanted);
    return [...this.onWorkers(stage, helpersFor(wanted)), this.onThisThread(stage, TURN_MILLISECONDS)];
  }

  private onThisThread<Input, Result>({ task, input }: Stage<Input, Result>, milliseconds?: number): Lane<Result> {
    let runUnit: RunUnit<Result> | undefined;
    return async (queue, together) => {
      runUnit ??= await task.prepare(input);
      await nextTurn();
      this.options.signal?.throwIfAborted();
      return runForAWhile(runUnit, queue, together, milliseconds);
    };
  }

  private onWorkers<Input, Result>({ task, input }: Stage<Input, Result>, count: number): Lane<Result>[] {
    const stageId = this.stagesStarted++;
    return this.workers.take(count, task.url).map((thread) => {
      let hasInput = false;
      const lane: Lane<Result> = async (queue, together) => {
        const batch = { stageId, url: task.url, name: task.name, queue, together, ...(!hasInput && { input }) };
        const outcome = await thread.send(batch).catch((error: unknown) => {
          throw workerStopped(error, input);
        });
        hasInput = !("needsInput" in outcome);
        if ("needsInput" in outcome) return lane(queue, together);
        if ("results" in outcome && outcome.runsPrograms) this.withPrograms.add(thread);
        return finishedIn(outcome) as Finished<Result>;
      };
      return lane;
    });
  }
}

/** Gives `job` a runner, and ends its threads and programs however the job ends. */
export async function withRunner<Result>(
  options: RunOptions,
  job: (runner: Runner) => Promise<Result>,
  place?: Place,
): Promise<Result> {
  const runner = new Runner(options, place);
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
