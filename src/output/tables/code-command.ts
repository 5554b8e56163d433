// The commands that print Python for an answer.
import { algorithmOf } from "../../algorithms/registry.js";
import type { VerdictResult } from "../../analysis/advice/result.js";
import type { AnalyzeResult } from "../../analysis/result.js";
import { hasCode } from "../../code/module.js";
import type { CodeSetUp } from "../../code/request.js";
import type { CodeTarget } from "../../code/targets.js";
import { shellLine } from "../../support/shell.js";

/** It needs no saved result. Undefined where there is no code, as for a plug-in. */
export function codeCommand(
  setUp: CodeSetUp,
  target: CodeTarget,
  analyses: readonly AnalyzeResult[],
): string | undefined {
  if (!hasCode(setUp, target, analyses)) return undefined;
  const { algorithm, operator, crossover, kick, population } = setUp;
  const [{ sense, race }] = analyses;
  const flags = {
    for: target === "python" ? undefined : target,
    algorithm: target === "python" ? algorithm : undefined,
    crossover,
    operator,
    kick: kick === operator ? undefined : kick,
    population,
    sense: sense === "min" ? undefined : sense,
  };
  const words = Object.entries(flags).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, `${value}`],
  );
  const ties = race.acceptTies && algorithm && algorithmOf(algorithm).heeds.includes("acceptTies");
  return shellLine(["permscape", "code", ...words, ...(ties ? ["--accept-ties"] : [])]);
}

/** For the best set-up of the longest runs, and for the GA in a framework. */
export function codeLines(answer: AnalyzeResult | VerdictResult, analyses: readonly AnalyzeResult[]): string[] {
  const [best, genetic] = [answer.overall?.at(-1), answer.advice?.findLast(({ crossover }) => crossover !== undefined)];
  const [python, pymoo] = [
    best && codeCommand(best, "python", analyses),
    genetic && codeCommand(genetic, "pymoo", analyses),
  ];
  const isSame = genetic !== undefined && python === codeCommand(genetic, "python", analyses);
  const framework = isSame ? "For a framework, add --for pymoo or --for deap." : `The GA for pymoo (or deap): ${pymoo}`;
  return [...(python ? [`The advice in Python: ${python}`] : []), ...(pymoo ? [framework] : [])];
}
