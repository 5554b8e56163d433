import type { Piscina } from "piscina";
import { messageOf } from "../support/errors.js";
import { addressSpaceLimit, CODE_RANGE_MB, memoryRemedy, workersThatFit } from "./address-space.js";
import type { Batch, BatchOutcome } from "./batch.js";
import { cpuQuota, usableCores } from "./cpu-quota.js";
import { FEW_THREADS } from "./stage.js";

export type Thread = Piscina<Batch | null, BatchOutcome>;

/** A thread ended in the middle of its work. */
class WorkerError extends Error {
  override name = "WorkerError";
}

/** The users' modules that a stage's input refers to, by the paths that they typed. */
function modulesIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [];
  if ("url" in value && "label" in value) return [String(value.label)];
  return Object.values(value).flatMap(modulesIn);
}

export function workerStopped(error: unknown, input: unknown): WorkerError {
  const modules = [...new Set(modulesIn(input))].join(" or ");
  return new WorkerError(
    modules
      ? `A worker thread stopped while running ${modules}: ${messageOf(error)}. Check that the module does not call process.exit, throw from a callback or use up the memory.`
      : `A worker thread stopped: ${messageOf(error)}. ${memoryRemedy()}`,
  );
}

/** One pool for each thread, because a pool that may grow starts all its threads once a task has to wait. */
async function startThread(): Promise<Thread> {
  const { Piscina: Pool } = await import("piscina");
  const thread = new Pool<Batch | null, BatchOutcome>({
    filename: new URL("worker.js", import.meta.url).href,
    minThreads: 1,
    maxThreads: 1,
    atomics: "disabled",
    recordTiming: false,
    ...(addressSpaceLimit() < Infinity && { resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB } }),
    // Workers inherit Node's flags, but refuse to start with this one.
    ...(process.execArgv.some((flag) => flag.startsWith("--input-type")) && { execArgv: [] }),
  });
  // A thread that dies with a batch fails that batch. One that dies idle is simply replaced.
  return thread.on("error", () => {});
}

const startedEarly: Promise<Thread>[] = [];

/**
 * For a short job that is sure to use threads if there are more than a few: they start, and
 * load its tasks' module, while this thread loads its own.
 * Where address space is limited, the job must first see how many fit.
 */
export function startThreadsEarly(tasks: URL, wanted = usableCores()): void {
  const threads = Math.min(wanted, usableCores());
  if (threads <= FEW_THREADS || addressSpaceLimit() < Infinity) return;
  while (startedEarly.length < threads) {
    const starting = startThread();
    const batch = { stageId: -1, url: tasks.href, name: "", units: [], together: false };
    // A thread that fails here fails its first batch too, which reports it.
    starting.then((thread) => thread.run(batch, { name: "preload" })).catch(() => {});
    startedEarly.push(starting);
  }
}

/** Worker threads, each started when a stage first has work for it, unless it was started early. */
export class Workers {
  private readonly threads: Promise<Thread>[] = [];
  private most?: number;

  /** As many as are wanted, within the CPU quota and the address space. */
  take(wanted: number): Promise<Thread[]> {
    this.most ??= Math.min(cpuQuota(), workersThatFit());
    while (this.threads.length < Math.min(wanted, this.most)) this.threads.push(startedEarly.shift() ?? startThread());
    return Promise.all(this.threads.slice(0, wanted));
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(async (thread) => (await thread).destroy()));
  }
}
