import type { Advice, Grid, Convergence } from "./advice/result.js";
import type { Graph, ProblemSummary } from "../problems/model.js";
import type { Naming } from "../problems/naming.js";
import type { LabelledSolution } from "../problems/stops.js";
import type { SearchAlgorithm } from "../algorithms/registry.js";
import type { Bins } from "../stats/bins.js";
import type { Estimate } from "../stats/estimate.js";

/** What one random move does, from a uniformly random permutation. */
export interface MoveFigures {
  autocorrelation: Estimate;
  /** -1 / ln(autocorrelation), in moves. */
  correlationLength: Estimate;
  /** The chance that it ties. */
  neutrality: Estimate;
  /** The chance that it improves. */
  evolvability: Estimate;
  /** The mean absolute change of the objective. */
  meanChange: Estimate;
}

/** Where descents end. A sampled count is of the distinct ones that were found. */
export interface OptimaFigures {
  localOptima: Estimate;
  strictOptima: Estimate;
  /** For tours: the local optima, with a tour's rotations, and reflections if it is symmetric, counted once. */
  distinctTours?: Estimate;
  /** The mean objective of all local optima. */
  meanOptimum: Estimate;
  /** The mean objective at which a descent from a random start ends, and its mean number of moves. */
  descentValue: Estimate;
  descentLength: Estimate;
  /** The share of descents that end at the best objective known. */
  successRate: Estimate;
  /** The share of all permutations in the largest basin. */
  largestBasin: Estimate;
}

/** The chances of a tie and of an improvement, among the permutations in one bin of the objective. */
export interface Level {
  value: number;
  neutrality: Estimate;
  evolvability: Estimate;
}

/** How objective and distance occur together: a histogram of the objective at each distance. */
export interface JointHistogram {
  method: Estimate["method"];
  bins: Bins;
  /** The width of each column along the distance. */
  step: number;
  columns: { distance: number; mean: number; counts: number[] }[];
}

/** Local optima of about one objective value, and the share of descents that end at them. */
export interface OptimaGroup {
  value: number;
  count: number;
  basin: number;
}

/** Local optima, joined by the chance that two random moves and a descent lead from one to another. */
export interface OptimaNetwork {
  method: Estimate["method"];
  /** Of the whole network, of which `nodes` and `edges` may be the best part. */
  nodeCount: number;
  edgeCount: number;
  /** Best first. From a sink, escapes that are no worse only ever lead back to it. `funnel` numbers the best sink that a node leads down to. */
  nodes: { value: number; basin: number; sink: boolean; funnel: number; solution?: number[] }[];
  edges: { from: number; to: number; weight: number }[];
}

/** How a descent chooses its moves. `random` gives up after a while, so its ends are not proven optima. */
export type DescentRule = "best" | "first" | "random";

/** What a permutation can be judged by: where elements stand, which are neighbours, which follows which, and which comes earlier. */
export type Feature = "position" | "adjacency" | "direction" | "order";

/** Solutions of about one quality: random ones, or those that runs held after so many evaluations. */
export interface GainLevel {
  /** 0 for random permutations. */
  evaluations: number;
  objective: Estimate;
}

/** What one random move does to the solutions of one level. */
export interface Gain {
  /** The chance that it improves. */
  chance: Estimate;
  /** The expected improvement for each evaluation, with a move that does not improve counting as 0. */
  expected: Estimate;
}

/** One operator's landscape. The three plain numbers repeat the values in `figures`. */
export interface OperatorLandscape {
  fdc: number | null;
  autocorrelation: number | null;
  localOptima: number | null;
  distance: string | null;
  descentRule: DescentRule;
  figures: MoveFigures & OptimaFigures & { fdc: Estimate; funnels: Estimate };
  levels: Level[];
  /** Autocorrelation after so many moves of a random walk. */
  decay: { moves: number; autocorrelation: Estimate }[];
  joint: JointHistogram | null;
  optima: OptimaGroup[];
  network: OptimaNetwork | null;
  /** How much of each feature one move changes, as a share of what separates two unrelated permutations. */
  disturbs?: Record<Feature, Estimate>;
  /** One for each of the result's `gainLevels`. */
  gains?: Gain[];
  /** For each other operator: the share of this one's descents that end where the other has a better neighbour. */
  escapedBy?: Record<string, Estimate>;
  /** Why `joint` or `network` is null. */
  omitted: { joint?: string; network?: string };
}

/** What a crossover's child has from two independent, uniformly random parents. */
export interface Inheritance {
  /** The least-squares slope of its objective on the mean of theirs. It is 1 for a copy, and 0 for a random permutation. */
  heritability: Estimate;
  /** The chance that it equals a parent, element for element. */
  copies: Estimate;
  /** How many of each feature it has that neither parent has, as a share of that count for an unrelated permutation. */
  disturbs: Record<Feature, Estimate>;
}

/** One algorithm and operator in the race. */
export interface RaceEntry {
  algorithm: SearchAlgorithm;
  operator: string;
  crossover?: string;
  kick?: string;
  /** The mean best objective at each of the race's readings. */
  curve: Estimate[];
  /** The mean rank of its runs among all of this algorithm, from 0 for the best to 1. */
  score: number;
}

/** The advice's runs of the measured operators at one length, on which the ranking rests. */
export interface Race {
  evaluations: number;
  /** The fewest that any entry has. */
  runs: number;
  acceptTies: boolean;
  readings: number[];
  entries: RaceEntry[];
  /** The first of the ranking, and those that cannot be told from it. */
  leaders: string[];
  /** An algorithm under which another operator significantly beats the first of the ranking. */
  dissent: { algorithm: SearchAlgorithm; operator: string } | null;
}

/** Enough of an instance to draw it, with the names that its file gives. A large matrix is averaged over blocks of `block` rows and columns. */
export interface InstancePicture extends Naming {
  /** Whether it is a route, which is drawn without an edge back to its start. `points` and `matrices` include its fixed ends. */
  route?: boolean;
  points?: [number, number][];
  geographic?: boolean;
  graphs?: [Graph, Graph];
  matrices?: {
    name: string;
    rowName: string;
    columnName: string;
    block: number;
    rows: number[][];
    rowLabels?: string[];
    columnLabels?: string[];
    /** The row and column, in `rows`, of each entry that the best solution adds up. */
    used?: [number, number][];
  }[];
  /** When each machine starts and ends each run of `block` jobs of the best solution: by machine, then in its order. */
  schedule?: { block: number; starts: number[][]; ends: number[][] };
}

/** Which operator suits a problem, and the measures that explain it. Results of 0.1.0 lack the optional keys. */
export interface AnalyzeResult extends ProblemSummary, Partial<Grid<Advice>> {
  command: "analyze";
  seed: number;
  /** The options that were given and that change the figures. */
  settings: {
    exact?: boolean;
    sample?: number;
    descents?: number;
    evaluations?: number;
    runs?: number;
    solution?: string;
    algorithms?: SearchAlgorithm[];
    /** Also set where a slow objective called for one. */
    budget?: number;
    /** The candidates, where they were named. */
    operators?: string[];
    crossovers?: string[];
    population?: number;
    kick?: string;
    /** The user's present set-up, as `--against` takes it. */
    against?: string;
  };
  /** The measured operators by the runs in `race`, best first. For longer runs and for mixes, see `advice`. */
  ranking: string[];
  /** The answer in words, and then the sentences of its reason. */
  summary: string[];
  /** The optimum if `proven`, else the best that was found or given. The solution is counted from 0, and values within `tolerance` tie with it. */
  best: {
    value: number;
    tolerance: number;
    solution: number[];
    /** The solution in the terms of its file, where that has labels or a route has a fixed end. */
    labelled?: LabelledSolution;
    proven: boolean;
    count: number | null;
    distinctTours: number | null;
  };
  /** The density of states: how the objective is spread over all permutations. */
  density: { method: Estimate["method"]; bins: Bins; counts: number[]; mean: Estimate; sd: number };
  /** Each feature's share of how the objective changes under random moves, which is not a share of its variance. They add up to 1. */
  features?: Record<Feature | "unstructured", Estimate>;
  /** The features' weights before they were made shares. It is near 1 where their model fits. */
  featureFit?: Estimate;
  /** The `disturbs` of each single operator that was raced but is not in `operators`. Results of 0.2.0 lack it. */
  otherDisturbs?: Record<string, Record<Feature, Estimate>>;
  /** From random permutations down to the best that the races reached. */
  gainLevels?: GainLevel[];
  operators: Record<string, OperatorLandscape>;
  /** For each candidate crossover, where an algorithm has one. */
  crossovers?: Record<string, Inheritance>;
  race: Race;
  /** How each algorithm's choice got to its result. Results before 0.3.0 lack it. */
  convergence?: Convergence;
  instance: InstancePicture;
}

/** What `analyze` gives: a result with every key. */
export type Analysis = AnalyzeResult & Grid<Advice>;
