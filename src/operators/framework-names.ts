// Looks names up in the table of other frameworks, in both directions.
import { type Counterpart, FRAMEWORKS, MIX } from "./frameworks.js";

export interface FrameworkName {
  framework: string;
  name: string;
  differs?: string;
}

function namesIn(
  role: "operators" | "crossovers",
  isWanted: (key: string, counterpart: Counterpart) => boolean,
): FrameworkName[] {
  return FRAMEWORKS.flatMap(({ framework, [role]: known = {} }) =>
    Object.entries(known)
      .filter(([key, counterpart]) => isWanted(key, counterpart))
      .map(([, { name, differs }]) => ({ framework, name, ...(differs && { differs }) })),
  );
}

/**
 * The name of a built-in operator, or of any mix, in each framework that is known to have it. `parts` are those of the
 * mix, or else the operator alone.
 */
export function frameworkNamesOf(parts: readonly string[]): FrameworkName[] {
  if (parts.length > 1) return namesIn("operators", (key) => key === MIX);
  const [, prefix = parts[0], parameter] = /^([^:]+):([\d.]+)$/.exec(parts[0]) ?? [];
  const isOurs = (key: string): boolean =>
    key !== MIX && (parameter === undefined ? key === prefix && !key.includes(":") : key.startsWith(`${prefix}:`));
  return namesIn("operators", isOurs).map((found) => ({
    ...found,
    name: found.name.replace(/\([A-Z]\)$/, () => `(${Number(parameter)})`),
  }));
}

/** The same for a built-in crossover. Where a framework gives its name to another operator, `differs` says so. */
export function frameworkNamesOfCrossover(crossover: string): FrameworkName[] {
  return namesIn("crossovers", (key) => key === crossover);
}

/** What goes by a built-in crossover's name elsewhere, but is another operator. */
export function namesakesOf(crossover: string): FrameworkName[] {
  return namesIn("crossovers", (key, { namesake }) => key === crossover && namesake === true);
}

/**
 * `Did you mean ...? ` for a name from another framework, typed with or without its last word. Spelling alone would
 * mislead: "inversion" looks like insertion, but is reversal.
 */
export function suggestionFromFrameworks(role: "operators" | "crossovers", typed: string): string | undefined {
  const isTyped = (name: string): boolean =>
    [name, name.replace(/_?(mutation|crossover)$/i, "")].some((form) => form.toLowerCase() === typed.toLowerCase());
  const keys = new Set(FRAMEWORKS.flatMap(({ [role]: known = {} }) => Object.keys(known)));
  const meant = [...keys].flatMap((ours) => {
    const theirs = namesIn(role, (key, { name, namesake }) => key === ours && !namesake && isTyped(name));
    const names = theirs.map(({ framework, name, differs }) => `${differs ? "close to " : ""}${name} in ${framework}`);
    return names.length > 0 ? `${ours} (${names.join(", ")})` : [];
  });
  return meant.length > 0 ? `Did you mean ${meant.join(" or ")}? ` : undefined;
}
