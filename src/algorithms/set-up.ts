import type { Parts } from "./model.js";
import { type Algorithm, algorithmOf } from "./registry.js";

export type { SlotKey } from "./model.js";

/** An algorithm with what it needs. This is what is run, raced and stored. */
export interface SetUp extends Parts {
  readonly algorithm: Algorithm;
}

/** The same for two set-ups only if they make the same runs. */
export function keyOfSetUp(setUp: SetUp): string {
  const { slots, heedsAcceptTies = false } = algorithmOf(setUp.algorithm);
  const keepsTies = heedsAcceptTies && setUp.acceptTies === true;
  return JSON.stringify([setUp.algorithm, ...slots.map((slot) => setUp[slot].name), keepsTies]);
}
