import type { OperatorModel } from "../operators/model.js";
import { type Algorithm, algorithmOf } from "./registry.js";

/** An algorithm with what it needs. This is what is run, raced and stored. */
export interface SetUp {
  readonly algorithm: Algorithm;
  readonly operator: OperatorModel;
  readonly acceptTies?: boolean;
}

/** A part of a set-up for which a race tries several candidates. */
export type SlotKey = "operator";

/** The same for two set-ups only if they make the same runs. */
export function keyOfSetUp(setUp: SetUp): string {
  const { slots, heedsAcceptTies = false } = algorithmOf(setUp.algorithm);
  const keepsTies = heedsAcceptTies && setUp.acceptTies === true;
  return JSON.stringify([setUp.algorithm, ...slots.map((slot) => setUp[slot].name), keepsTies]);
}
