import type { Sense } from "../sense.js";

/** A program that the user named, in a form that crosses to workers. It is never read from a file. */
export type ProgramSource = {
  /** As it was typed. */
  readonly label: string;
  /** Tells one naming of it from another, between which its files may have changed. */
  readonly id: string;
  readonly cwd: string;
} & (
  | { readonly python: string; readonly interpreter: string }
  | { readonly command: string; readonly n: number; readonly sense: Sense }
);

/** What a program gave when the user named it. */
export interface ProgramProbe {
  readonly witness: number;
  /** From its launch to that answer. */
  readonly secondsToStart: number;
}

/** What the analyses know of an objective that runs in a process of its own. */
export interface ProgramFacts {
  readonly source: ProgramSource;
  /** The files that are known to hold its code. */
  readonly files: readonly string[];
  readonly known: ProgramProbe;
  /** The least time that an evaluation has taken so far. It may steer how work is fed, but never a result. */
  readonly leastSeconds: () => number;
}
