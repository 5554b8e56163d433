import type { Piscina } from "piscina";
import { addressSpaceLimit, CODE_RANGE_MB } from "./address-space.js";
import type { BatchOutcome, Request } from "./batch.js";

/** By default each thread's young objects may come to hold 48 MB, though hardly any outlives its unit. */
const YOUNG_GENERATION_MB = 6;

function startPool(): Piscina<Request, BatchOutcome> {
  const { createRequire } = process.getBuiltinModule("node:module");
  // Loaded only now, since a small job starts no thread.
  const { Piscina: Pool } = createRequire(import.meta.url)("piscina") as typeof import("piscina");
  const pool = new Pool<Request, BatchOutcome>({
    filename: new URL("worker.js", import.meta.url).href,
    minThreads: 1,
    maxThreads: 1,
    // Otherwise a request would wait here until this thread had a turn to pass it on.
    concurrentTasksPerWorker: Number.MAX_SAFE_INTEGER,
    atomics: "disabled",
    recordTiming: false,
    resourceLimits: {
      maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
      ...(addressSpaceLimit() < Infinity && { codeRangeSizeMb: CODE_RANGE_MB }),
    },
    // Workers inherit Node's flags, but refuse to start with this one.
    ...(process.execArgv.some((flag) => flag.startsWith("--input-type")) && { execArgv: [] }),
  });
  // A thread that dies with a batch fails that batch. One that dies idle is simply replaced.
  return pool.on("error", () => {});
}

/** One worker. Each has a pool of its own, because a pool that may grow starts all its threads once a task has to wait. */
export class Thread {
  private readonly pool = startPool();

  /** `tasks` is the address of a module that it will need. */
  constructor(tasks: string) {
    // A worker that fails here fails its first batch too, which reports it.
    this.send({ load: tasks }).catch(() => {});
  }

  send(request: Request): Promise<BatchOutcome> {
    return this.pool.run(request);
  }

  /** Ends it, even in the middle of a unit. */
  close(): Promise<void> {
    return this.pool.destroy();
  }
}
