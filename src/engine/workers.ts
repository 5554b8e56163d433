import { messageOf } from "../support/errors.js";
import { addressSpaceLimit, memoryRemedy, workersThatFit } from "./address-space.js";
import { cpuQuota, usableCores } from "./cpu-quota.js";
import { Thread } from "./thread.js";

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

/** More would not repay their start in a job of under a second. */
const MOST_HELPERS = 3;

/** How many workers can run beside this thread, where so many threads are wanted. None where room may be short. */
export function helpersFor(wanted = Infinity): number {
  return addressSpaceLimit() < Infinity ? 0 : Math.min(wanted - 1, usableCores() - 1, MOST_HELPERS);
}

const startedEarly: Thread[] = [];

/** Workers start on the idle cores, and load the module of a job's tasks, while this thread reads the problem. */
export function startThreadsEarly(tasks: URL, wanted?: number): void {
  for (const count = helpersFor(wanted); startedEarly.length < count;) startedEarly.push(new Thread(tasks.href));
}

/** Worker threads, each started when a stage first has work for it, unless it was started early. */
export class Workers {
  private readonly threads: Thread[] = [];
  private most?: number;

  /** As many as are wanted, within the CPU quota and the address space. A new one loads `tasks` as it starts. */
  take(wanted: number, tasks: string): Thread[] {
    if (wanted === 0) return [];
    this.most ??= Math.min(cpuQuota(), workersThatFit());
    while (this.threads.length < Math.min(wanted, this.most))
      this.threads.push(startedEarly.shift() ?? new Thread(tasks));
    return this.threads.slice(0, wanted);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.close()));
  }
}
