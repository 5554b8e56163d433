// What a thread, its relay and the program's keeper tell each other.
import type { MessagePort } from "node:worker_threads";

/** The most of a program's error text that a message quotes. */
export const MOST_QUOTED = 800;

export interface Launch {
  readonly file: string;
  readonly args: readonly string[];
  /** Whether `file` is a command line for the system's shell. */
  readonly shell?: boolean;
  /** Added to the environment. */
  readonly env?: Record<string, string | undefined>;
  /** A file to remove once the program has ended. */
  readonly scratch?: string;
}

export interface RelayData {
  readonly launch: Launch;
  readonly cwd: string;
  /** Takes the program's input, and null to end it. Gives "" at first, then its output, and at last an `Ending`. */
  readonly port: MessagePort;
  /** How many messages wait for the thread, in memory that both share. */
  readonly unread: Int32Array;
}

export interface Status {
  readonly code?: number | null;
  readonly signal?: string | null;
  /** Why it could not be started. */
  readonly unstarted?: string;
}

export interface Ending extends Status {
  /** The end of what it wrote to standard error, and the part of all that which has not been passed on. */
  readonly lastWords: string;
  readonly unshown: string;
}
