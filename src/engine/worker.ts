import { holdPrograms, recheckPrograms, runningPrograms } from "../problems/program/running.js";
import { messageOf } from "../support/errors.js";
import { type Batch, type BatchOutcome, NOTHING, type Request, runForAWhile } from "./batch.js";
import { printDirectly } from "./direct-prints.js";
import type { RunUnit, Task } from "./stage.js";
import { isEmpty } from "./unit-queue.js";

// What a plug-in prints must not end up inside the results on standard output.
process.stdout.write = process.stderr.write = printDirectly;

let prepared: { stageId: number; runUnit: RunUnit<unknown> } | undefined;
const releasePrograms = holdPrograms();

function failureOf(error: unknown): BatchOutcome {
  const { name, stack } = error instanceof Error ? error : new Error();
  return { failure: { name, message: messageOf(error), stack } };
}

async function runBatch({ stageId, url, name, input, queue, together }: Batch): Promise<BatchOutcome> {
  if (isEmpty(queue)) return NOTHING;
  try {
    if (prepared?.stageId !== stageId) {
      if (input === undefined) return { needsInput: true };
      prepared = undefined;
      const tasks = (await import(url)) as Record<string, Task<unknown, unknown>>;
      prepared = { stageId, runUnit: await tasks[name].prepare(input) };
    }
    return { ...runForAWhile(prepared.runUnit, queue, together), runsPrograms: runningPrograms().length > 0 };
  } catch (error) {
    return failureOf(error);
  }
}

function endPrograms(): BatchOutcome {
  try {
    recheckPrograms();
    return NOTHING;
  } catch (error) {
    return failureOf(error);
  } finally {
    releasePrograms();
  }
}

async function answer(request: Request): Promise<BatchOutcome> {
  if (request === "end programs") return endPrograms();
  if (!("load" in request)) return runBatch(request);
  await import(request.load);
  return NOTHING;
}

let previous: Promise<unknown> = Promise.resolve();

/** A request may arrive while an earlier one waits for a module to load. */
export default function answerInTurn(request: Request): Promise<BatchOutcome> {
  const outcome = previous.then(() => answer(request));
  previous = outcome.catch(() => {});
  return outcome;
}
