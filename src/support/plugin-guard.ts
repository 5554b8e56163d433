import { messageOf, PluginError, shown } from "./errors.js";

/** Where a user's own object came from, when it came from a module. */
export interface ModuleOrigin {
  /** The path as the user typed it. */
  readonly label: string;
  readonly url: string;
}

interface FromModules {
  readonly origin?: ModuleOrigin;
  readonly parts?: readonly FromModules[];
}

export function originsOf(models: readonly FromModules[]): ModuleOrigin[] {
  return models.flatMap(({ origin, parts = [] }) => origin ?? originsOf(parts));
}

/** Larger values would overflow when they are squared and summed. */
const LARGEST_VALUE = 1e100;

export function isUsableNumber(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= LARGEST_VALUE;
}

/** Refuses an object that lacks the method that makes it a problem, an operator or a distance. */
export function requireMethod(label: string, plugin: unknown, method: string, shape: string): void {
  const found: unknown = typeof plugin === "object" && plugin !== null ? Reflect.get(plugin, method) : undefined;
  if (typeof found !== "function")
    throw new PluginError(`${label} has no ${method} function. Give it the form ${shape}.`);
}

export function pluginThrew(label: string, call: string, error: unknown): PluginError {
  return new PluginError(`${label}: ${call} threw "${messageOf(error)}". Fix it for that input.`, { cause: error });
}

export function pluginReturned(label: string, call: string, value: unknown, wanted: string): PluginError {
  return new PluginError(`${label}: ${call} returned ${shown(value)}. Make it return ${wanted}.`);
}

/**
 * Lends a permutation to a user's function as a plain array. A typed array would turn
 * `p.map(i => 0.5 * i)` into whole numbers in silence, and a copy keeps the original safe.
 */
export class Loan {
  readonly copy: number[];

  constructor(n: number) {
    this.copy = Array.from({ length: n }, () => 0);
  }

  lend(p: Int32Array): number[] {
    const { copy } = this;
    for (let i = 0; i < p.length; i++) copy[i] = p[i];
    return copy;
  }

  stillHolds(p: Int32Array): boolean {
    const { copy } = this;
    for (let i = 0; i < p.length; i++) if (copy[i] !== p[i]) return false;
    return copy.length === p.length;
  }
}

export function pluginChangedInput(label: string, call: string): PluginError {
  return new PluginError(`${label}: ${call} changed the permutation that it was given. Work on a copy, as in [...p].`);
}
