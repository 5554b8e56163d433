import { expect, it } from "vitest";
import { requestFdc } from "../../src/enumeration/fdc.js";
import { momentsStage } from "../../src/enumeration/plan.js";

async function whoWalks(options) {
  const request = await requestFdc("random:qap", options);
  const { brief, short } = momentsStage(request, { motions: [], columns: request.columns }, Float64Array.of(0), 0);
  return brief ? "this thread" : short ? "both" : "workers";
}

it.each([
  [{ n: 9 }, "this thread"],
  [{ n: 11 }, "both"],
  [{ n: 12 }, "workers"],
  [{ n: 9, plain: true }, "workers"],
])("threads are started only where they pay: %j is walked by %s", async (options, expected) => {
  expect(await whoWalks(options)).toBe(expected);
});
