import type { InferredOptionTypes, Options } from "yargs";

export interface Command<Flags extends Record<string, Options> = Record<string, Options>> {
  readonly name: string;
  /** Its arguments, as the help shows them. */
  readonly usage: string;
  /** How many arguments it takes. */
  readonly takes: readonly [least: number, most: number];
  /** Its arguments are another command's, and are left as they are. */
  readonly passesOn?: boolean;
  readonly summary: string;
  /** What the arguments are. */
  readonly details?: string;
  readonly flags: Flags;
  readonly examples: readonly (readonly [line: string, meaning: string])[];
  /** Loads what it needs only now, so that `--help` stays quick. */
  run(words: string[], flags: InferredOptionTypes<Flags>): Promise<void>;
}

export function defineCommand<Flags extends Record<string, Options>>(command: Command<Flags>): Command {
  return command;
}

export const PROBLEM_DETAILS =
  'A PROBLEM is a name from "permscape list", an instance file, FILE#NAME or FILE#NUMBER within a file of several, lcs:FILE,FILE for two graphs, a module in JavaScript, TypeScript or Python, or exec:COMMAND with --n and --sense.';
