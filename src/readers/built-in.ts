import { InputError, quoted, suggestion, wholeNumber } from "../support/errors.js";
import { createRandom, DEFAULT_SEED, type Random } from "../random/random.js";
import * as generate from "../problems/generators.js";
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../problems/limits.js";
import type { Graph, Problem, ProblemData, ProblemModel } from "../problems/model.js";
import { PAPER_QAP_COSTS, PAPER_QAP_OPTIMUM } from "../paper/published/qap.js";
import { modelOfData, problemOfModel } from "../problems/registry.js";

export interface BuiltInProblem {
  readonly name: string;
  readonly description: string;
  /** Its default length. */
  readonly n: number;
  /** Its greatest length. Absent where the length is fixed. */
  readonly longest?: number;
  readonly seeded?: boolean;
  readonly generate: (n: number, random: Random) => ProblemData;
}

/** G(n / 2, k), with the paper's k = 2 wherever the graph is large enough for it. */
function petersenOn(vertices: number, k = vertices < 10 ? 1 : 2): Graph {
  if (vertices % 2 === 0 && vertices >= 6) return generate.generalizedPetersen(vertices / 2, k);
  throw new InputError(`A generalised Petersen graph cannot have ${vertices} vertices. Give an even n of at least 6.`);
}

function petersenPair(vertices: number, k?: number): ProblemData {
  return generate.graphPair(petersenOn(vertices, k), petersenOn(vertices, k));
}

function family(name: string, n: number, description: string, make: BuiltInProblem["generate"]): BuiltInProblem {
  return { name, n, description, generate: make, longest: LARGEST_MATRIX, seeded: true };
}

export const BUILT_IN_PROBLEMS: readonly BuiltInProblem[] = [
  {
    name: "paper:tsp",
    description: "Ten cities on a circle, with edge lengths rounded to whole numbers",
    n: 10,
    generate: (n) => generate.circle(n, "EUC"),
  },
  {
    name: "paper:qap",
    description: "The paper's quadratic assignment problem with a planted optimum",
    n: 10,
    generate: () => generate.plantAssignment(Float64Array.from(PAPER_QAP_COSTS.flat()), PAPER_QAP_OPTIMUM),
  },
  {
    name: "paper:lcs",
    description: "Largest common subgraph of two Petersen graphs",
    n: 10,
    generate: (n) => petersenPair(n),
  },
  {
    name: "paper:circle",
    description: "Cities on a circle, with unrounded edge lengths",
    n: 10,
    longest: LONGEST_PROBLEM,
    generate: (n) => generate.circle(n, "UNROUNDED"),
  },
  {
    name: "paper:petersen",
    description: "Largest common subgraph of two copies of G(n/2, 2); paper:petersen:K gives G(n/2, K)",
    n: 10,
    longest: LARGEST_MATRIX,
    generate: (n) => petersenPair(n),
  },
  family("random:tsp", 100, "Symmetric distances from 1 to 1000", (n, random) => generate.randomTour(n, true, random)),
  family("random:atsp", 100, "Asymmetric distances from 1 to 1000", (n, random) =>
    generate.randomTour(n, false, random),
  ),
  family("random:qap", 50, "Two asymmetric matrices with entries from 1 to 50", generate.randomAssignment),
  family("random:planted-qap", 10, "Quadratic assignment with one planted optimum", generate.plantedAssignment),
  family("random:lcs-random", 50, "Unmatched edges of a random graph against a relabelled copy", (n, random) =>
    generate.againstRelabelledCopy(generate.randomGraph(n, random), random),
  ),
  family("random:lcs-petersen", 50, "Unmatched edges of G(n/2, 2) against a relabelled copy", (n, random) =>
    generate.againstRelabelledCopy(petersenOn(n), random),
  ),
  family("random:flowshop", 20, "Ten machines, with times from 1 to 99", (n, random) =>
    generate.randomFlowShop(n, 10, random),
  ),
  family("random:lop", 50, "Linear ordering with entries from 1 to 100", generate.randomOrdering),
];

export const PAPER_FDC_PROBLEMS: readonly string[] = ["paper:tsp", "paper:qap", "paper:lcs"];
export const EXPERIMENT_PROBLEMS: readonly string[] = [
  "random:tsp",
  "random:qap",
  "random:lcs-random",
  "random:lcs-petersen",
];

export function findBuiltInProblem(name: string): BuiltInProblem | undefined {
  const k = /^paper:petersen:(\d+)$/.exec(name)?.[1];
  const found = BUILT_IN_PROBLEMS.find((known) => known.name === (k === undefined ? name : "paper:petersen"));
  return found && k !== undefined ? { ...found, name, generate: (n) => petersenPair(n, Number(k)) } : found;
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
