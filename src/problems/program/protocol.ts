// What a thread and its program's keeper agree on.

/** The keeper's descriptors. A Python host gets the first three under the same numbers. */
export const DESCRIPTORS = {
  questions: 3,
  answers: 4,
  /** A file: the host's count of evaluations, and after it the keeper's `Ending`. */
  notes: 5,
  /** The pipe of answers again, but never blocking. */
  signs: 6,
  /** The writing end of `questions`. The program sees no end of input until the keeper has closed it too. */
  questionsHeld: 7,
  errorsIn: 8,
  errorsOut: 9,
} as const;

export const ENDING_OFFSET = 8;

/** Bytes that the keeper puts among the answers. The first wakes a thread that is blocked in reading them. */
export const [HEARTBEAT, ENDED] = ["\0", "\u0004"];

/** Asks the keeper to let the program end by itself first. */
export const GENTLE_SIGNAL = "SIGHUP";

/** The most of a program's error text that a message quotes. */
export const MOST_QUOTED = 800;

export interface Launch {
  readonly file: string;
  readonly args: readonly string[];
  /** Whether it is asked on standard input and answers on standard output. */
  readonly usesStandardStreams: boolean;
  /** Added to the environment. */
  readonly env: Record<string, string | undefined>;
}

export interface Ending {
  readonly code?: number | null;
  readonly signal?: string | null;
  /** Why it could not be started. */
  readonly unstarted?: string;
  /** The end of what it wrote to standard error, and the part of all that which has not been passed on. */
  readonly lastWords: string;
  readonly unshown: string;
}
