// What a page calls an instance, its elements and its best solution.
import type { AnalyzeResult } from "../../analysis/result.js";
import { KIND_NAMES } from "../../problems/kinds/registry.js";
import { grouped } from "../../support/words.js";
import { shortName } from "../tables/problem.js";

export function titleOf({ problem, instance }: AnalyzeResult): string {
  return instance.title ?? shortName(problem);
}

export function describeProblem({ problem, instance, kind, n, sense }: AnalyzeResult): string {
  const file = instance.title === undefined || instance.title === problem ? "" : `, from ${shortName(problem)}`;
  return `${KIND_NAMES[kind]}, n = ${grouped(n)}, to ${sense === "min" ? "minimise" : "maximise"}${file}`;
}

/** Each instance's title, with its seed or its place where two would be the same. */
export function titlesOf(results: readonly AnalyzeResult[]): string[] {
  return results.map((result, i) => {
    const title = titleOf(result);
    const namesakes = results.filter((other) => titleOf(other) === title);
    if (namesakes.length === 1) return title;
    const seeds = new Set(namesakes.map(({ seed }) => seed));
    return `${title} (${seeds.size === namesakes.length ? `seed ${result.seed}` : i + 1})`;
  });
}

/** "optimum" or "best found", and with a noun "optimal tour" or "best tour found". */
export function bestWords({ best, settings }: AnalyzeResult, noun?: string): string {
  if (best.proven) return noun ? `optimal ${noun}` : "optimum";
  return `best ${noun ? `${noun} ` : ""}found${settings.solution === undefined ? "" : " or given"}`;
}

export const betterEnd = ({ sense }: AnalyzeResult): string => (sense === "min" ? "Lower" : "Higher");

/** Files count from 1, and a user's own objective from 0. */
export function firstNumber({ kind }: AnalyzeResult): number {
  return kind === "own" ? 0 : 1;
}

/** Names by label where there is one, and otherwise by number. */
export function labeller(labels: readonly string[] | undefined, first = 1): (index: number) => string {
  return (index) => labels?.[index]?.trim() || String(index + first);
}

/** Categories of an axis must differ, so where any label repeats they all get their numbers. */
export function axisLabels(labels: readonly string[] | undefined, count: number): string[] {
  const label = labeller(labels);
  const names = Array.from({ length: count }, (_, i) => label(i));
  return new Set(names).size === count ? names : names.map((name, i) => `${i + 1}. ${name}`);
}
