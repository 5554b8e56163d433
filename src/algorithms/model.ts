import type { PlainRun, Run } from "./run.js";
import type { SlotKey } from "./set-up.js";

/** The two ways to begin a run from a random permutation. An algorithm takes one of them, once. */
export interface Start {
  /** Ready-made loops, on the quickest tier that holds the problem and the operator. */
  readonly quick: () => Run;
  /** Single moves, for a rule of acceptance that those loops lack. */
  readonly plain: () => PlainRun;
}

export interface AlgorithmDefinition {
  /** As a heading, and within a sentence. */
  readonly label: string;
  readonly words: string;
  /** In the order in which a race fills them. */
  readonly slots: readonly SlotKey[];
  /** Set where a run behaves differently for each length, so that a longer one cannot stand for a shorter. */
  readonly dependsOnLength: boolean;
  /** Set where `acceptTies` changes its runs. */
  readonly heedsAcceptTies?: boolean;
  /** One run, whose length is the last of `readings`: the best permutation seen by each. */
  search(start: Start, readings: readonly number[], acceptTies: boolean): Int32Array[];
}
