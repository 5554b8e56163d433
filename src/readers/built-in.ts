import { InputError, quoted, suggestion, wholeNumber } from "../support/errors.js";
import { createRandom, DEFAULT_SEED } from "../random/random.js";
import type { NamedProblem } from "../problems/kinds/definition.js";
import { KINDS } from "../problems/kinds/registry.js";
import type { Problem, ProblemData, ProblemModel } from "../problems/model.js";
import { modelOfData, problemOfModel } from "../problems/registry.js";
import { findPaperProblem, PAPER_PROBLEMS } from "../paper/instances.js";

export type BuiltInProblem = NamedProblem<ProblemData>;

export const BUILT_IN_PROBLEMS: readonly BuiltInProblem[] = [
  ...PAPER_PROBLEMS,
  ...KINDS.flatMap(({ families }) => families),
];

export function findBuiltInProblem(name: string): BuiltInProblem | undefined {
  return findPaperProblem(name) ?? BUILT_IN_PROBLEMS.find((known) => known.name === name);
}

/** Instance number `instance` of a built-in problem. A seed fixes all of them. */
export function generateProblem(
  builtIn: BuiltInProblem,
  n = builtIn.n,
  seed = DEFAULT_SEED,
  instance = 0,
): ProblemModel {
  const { name, longest, seeded } = builtIn;
  const length = longest === undefined ? builtIn.n : wholeNumber(`n of ${name}`, n, 1, longest);
  const data = builtIn.generate(length, createRandom(seed, "instance", name, instance));
  return modelOfData(data, { name, format: "built in", seed: seeded ? seed : undefined });
}

/** The built-in problems. `paper:petersen:K` also takes any K below n / 4. */
export const problemNames: readonly string[] = Object.freeze(BUILT_IN_PROBLEMS.map(({ name }) => name));

/** Refuses an `n` that a problem cannot take, since going on would answer another question. */
export function withLength(model: ProblemModel, n: number | undefined): ProblemModel {
  if (n === undefined || wholeNumber("n", n, 1) === model.n) return model;
  throw new InputError(
    `${model.name} has n = ${model.n}, which --n ${n} cannot change. Drop --n, or take a problem that "permscape list" marks as of any size.`,
  );
}

export function builtInModel(name: string, { n, seed }: { n?: number; seed?: number }): ProblemModel {
  const builtIn = findBuiltInProblem(name);
  if (builtIn) return withLength(generateProblem(builtIn, n, seed), n);
  throw new InputError(`Unknown problem ${quoted(name)}. ${suggestion(name, problemNames)}"permscape list" shows all.`);
}

/** A built-in problem by name, such as `"paper:qap"`, or `"random:tsp"` with a length and a seed. */
export function getProblem(name: string, options: { n?: number; seed?: number } = {}): Problem {
  return problemOfModel(builtInModel(name, options));
}
