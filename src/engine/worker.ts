import { on } from "node:events";
import { workerData } from "node:worker_threads";
import { holdPrograms, recheckPrograms, runningPrograms } from "../problems/program/running.js";
import { messageOf } from "../support/errors.js";
import { type Batch, type BatchOutcome, type Request, runForAWhile, type WorkerData } from "./batch.js";
import { printDirectly } from "./direct-prints.js";
import type { RunUnit, Task } from "./stage.js";

// What a plug-in prints must not end up inside the results on standard output.
process.stdout.write = process.stderr.write = printDirectly;

let prepared: { stageId: number; runUnit: RunUnit<unknown> } | undefined;
const releasePrograms = holdPrograms();

function failureOf(error: unknown): BatchOutcome {
  const { name, stack } = error instanceof Error ? error : new Error();
  return { failure: { name, message: messageOf(error), stack } };
}

async function runBatch({ stageId, url, name, input, units, together }: Batch): Promise<BatchOutcome> {
  try {
    if (prepared?.stageId !== stageId) {
      if (input === undefined) return { needsInput: true };
      prepared = undefined;
      const tasks = (await import(url)) as Record<string, Task<unknown, unknown>>;
      prepared = { stageId, runUnit: await tasks[name].prepare(input) };
    }
    return { results: runForAWhile(prepared.runUnit, units, together), runsPrograms: runningPrograms().length > 0 };
  } catch (error) {
    return failureOf(error);
  }
}

function endPrograms(): BatchOutcome {
  try {
    recheckPrograms();
    return { results: [] };
  } catch (error) {
    return failureOf(error);
  } finally {
    releasePrograms();
  }
}

const { port, tasks: firstTasks } = workerData as WorkerData;
if (firstTasks !== undefined) await import(firstTasks);
for await (const [request] of on(port, "message") as AsyncIterable<[Request]>) {
  if (request === "greet") port.postMessage({ results: [] } satisfies BatchOutcome);
  else port.postMessage(request === "end programs" ? endPrograms() : await runBatch(request));
}
