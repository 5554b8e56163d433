import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../problems/limits.js";
import type { ProblemData } from "../problems/model.js";
import type { NamedProblem } from "../problems/kinds/definition.js";
import { plantAssignment } from "../problems/kinds/assignment/generators.js";
import { petersenOn } from "../problems/kinds/subgraph/generators.js";
import { graphPair } from "../problems/kinds/subgraph/objective.js";
import { circle } from "../problems/kinds/tour/generators.js";
import { PAPER_QAP_COSTS, PAPER_QAP_OPTIMUM } from "./qap.js";

function petersenPair(vertices: number, k?: number): ProblemData {
  return graphPair(petersenOn(vertices, k), petersenOn(vertices, k));
}

export const PAPER_PROBLEMS: readonly NamedProblem<ProblemData>[] = [
  {
    name: "paper:tsp",
    description: "Ten cities on a circle, with edge lengths rounded to whole numbers",
    n: 10,
    generate: (n) => circle(n, "EUC"),
  },
  {
    name: "paper:qap",
    description: "The paper's quadratic assignment problem with a planted optimum",
    n: 10,
    generate: () => plantAssignment(Float64Array.from(PAPER_QAP_COSTS.flat()), PAPER_QAP_OPTIMUM),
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
    generate: (n) => circle(n, "UNROUNDED"),
  },
  {
    name: "paper:petersen",
    description: "Largest common subgraph of two copies of G(n/2, 2); paper:petersen:K gives G(n/2, K)",
    n: 10,
    longest: LARGEST_MATRIX,
    generate: (n) => petersenPair(n),
  },
];

export const PAPER_FDC_PROBLEMS: readonly string[] = ["paper:tsp", "paper:qap", "paper:lcs"];
export const EXPERIMENT_PROBLEMS: readonly string[] = [
  "random:tsp",
  "random:qap",
  "random:lcs-random",
  "random:lcs-petersen",
];

/** One of the paper's problems by name, `paper:petersen:K` included. */
export function findPaperProblem(name: string): NamedProblem<ProblemData> | undefined {
  const k = /^paper:petersen:(\d+)$/.exec(name)?.[1];
  const found = PAPER_PROBLEMS.find((known) => known.name === (k === undefined ? name : "paper:petersen"));
  return found && k !== undefined ? { ...found, name, generate: (n) => petersenPair(n, Number(k)) } : found;
}
