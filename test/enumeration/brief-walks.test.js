import { expect, it } from "vitest";
import { requestFdc } from "../../src/enumeration/fdc.js";
import { momentsStage } from "../../src/enumeration/plan.js";

async function staysOnThisThread(options, threads) {
  const request = await requestFdc("random:qap", options);
  return momentsStage(request, { motions: [], columns: request.columns }, Float64Array.of(0), 0, threads).brief;
}

it.each([
  ["a short walk on two threads", { n: 11 }, 2, true],
  ["a short walk on many", { n: 11 }, 8, false],
  ["a long walk", { n: 12 }, 2, false],
  ["a plain walk", { n: 9, plain: true }, 2, false],
])("threads are started only where they pay: %s", async (_, options, threads, expected) => {
  expect(await staysOnThisThread(options, threads)).toBe(expected);
});
