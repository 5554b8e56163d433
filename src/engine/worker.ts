import { messageOf } from "../support/errors.js";
import { type Batch, type BatchOutcome, runForAWhile } from "./batch.js";
import { printDirectly } from "./direct-prints.js";
import type { Task } from "./stage.js";

// What a plug-in prints must not end up inside the results on standard output.
process.stdout.write = process.stderr.write = printDirectly;

let prepared: { stageId: number; runUnit: (unit: number) => unknown } | undefined;

export default async function runBatch({ stageId, url, name, input, units }: Batch): Promise<BatchOutcome> {
  try {
    if (prepared?.stageId !== stageId) {
      if (input === undefined) return { needsInput: true };
      prepared = undefined;
      const tasks = (await import(url)) as Record<string, Task<unknown, unknown>>;
      prepared = { stageId, runUnit: await tasks[name].prepare(input) };
    }
    return { results: runForAWhile(prepared.runUnit, units) };
  } catch (error) {
    const { name: kind, stack } = error instanceof Error ? error : new Error();
    return { failure: { name: kind, message: messageOf(error), stack } };
  }
}
