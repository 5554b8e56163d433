import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { addressSpaceLimit, CODE_RANGE_MB } from "./address-space.js";
import type { BatchOutcome, Request, WorkerData } from "./batch.js";

/** By default each thread's young objects may come to hold 48 MB, though hardly any outlives its unit. */
const YOUNG_GENERATION_MB = 6;

/** One worker, which answers requests in order. It keeps the process alive only while an answer is due. */
export class Thread {
  /** Settles once the worker has loaded its code, or has failed to. */
  readonly ready: Promise<unknown>;
  private running?: { worker: Worker; port: MessagePort };
  private readonly due: { resolve(outcome: BatchOutcome): void; reject(error: unknown): void }[] = [];
  private isClosed = false;

  /** `tasks` is the address of a module that it will need. */
  constructor(private readonly tasks?: string) {
    // A worker that fails here fails its first batch too, which reports it.
    this.ready = this.send("greet").catch(() => {});
    this.running?.worker.unref();
  }

  /** A worker that dies fails what it was asked. One that died idle is simply replaced. */
  send(request: Request): Promise<BatchOutcome> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw new Error("The thread has been ended");
      const { worker, port } = (this.running ??= this.start());
      port.postMessage(request);
      this.due.push({ resolve, reject });
      worker.ref();
    });
  }

  /** Ends it, even in the middle of a unit. */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.running?.worker.terminate();
  }

  private start(): { worker: Worker; port: MessagePort } {
    // The worker's own port is left to plug-ins.
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(new URL("worker.js", import.meta.url), {
      workerData: { port: port2, tasks: this.tasks } satisfies WorkerData,
      transferList: [port2],
      resourceLimits: {
        maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
        ...(addressSpaceLimit() < Infinity && { codeRangeSizeMb: CODE_RANGE_MB }),
      },
      // Workers inherit Node's flags, but refuse to start with this one.
      ...(process.execArgv.some((flag) => flag.startsWith("--input-type")) && { execArgv: [] }),
    });
    const fail = (error: unknown): void => {
      if (this.running?.worker !== worker) return;
      this.running = undefined;
      port.close();
      for (const answer of this.due.splice(0)) answer.reject(error);
    };
    worker.on("error", fail).on("exit", (code) => fail(new Error(`worker exited with code: ${code}`)));
    port.on("message", (outcome: BatchOutcome) => {
      if (this.running?.worker !== worker) return;
      this.due.shift()?.resolve(outcome);
      if (this.due.length === 0 && !this.isClosed) worker.unref();
    });
    port.unref();
    return { worker, port };
  }
}
