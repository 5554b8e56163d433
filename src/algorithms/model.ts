import type { CrossoverModel } from "../crossovers/model.js";
import type { OperatorModel } from "../operators/model.js";
import type { Neighbourhood } from "../operators/neighbourhood.js";
import type { Random } from "../random/random.js";
import type { Monitor } from "./monitor.js";
import type { Round } from "./round.js";
import type { Asking, Run } from "./run.js";

/** What a set-up gives its algorithm. */
export interface Parts {
  /** The mutation, or the neighbourhood. */
  readonly operator: OperatorModel;
  readonly crossover?: CrossoverModel;
  /** By default the operator. */
  readonly kick?: OperatorModel;
  readonly population?: number;
  readonly acceptTies?: boolean;
}

/** A part for which a race tries several candidates. */
export type SlotKey = "operator" | "crossover";

/** What the moves of annealing's tuning phase did to the cost. */
export type Wandering = Record<"noWorse" | "changed" | "totalChange", number>;

/** The annealer's state. The target acceptance rate is `floor` + `excess`, and `excess` decays with each move. */
export interface Cooling {
  /** One over the temperature. */
  coldness: number;
  /** What cooling multiplies the temperature by. */
  factor: number;
  /** The moving average of acceptances, and the weight of each new one. */
  rate: number;
  weight: number;
  floor: number;
  excess: number;
  decay: number;
}

/** How iterated local search descends, and leaves the end of a descent. */
export interface Descents {
  /** The order of the neighbours. Without one, they are drawn. */
  readonly round?: Round;
  /** So many failures in a row end a descent. */
  readonly patience: number;
  readonly movesOfKick: number;
}

/** The inner loops that the kernel has. Each carries a run on, and updates the state that it is given. */
export interface KernelLoops {
  climb(moves: number, acceptTies: boolean): void;
  wander(moves: number, seen: Wandering): void;
  anneal(moves: number, cooling: Cooling): void;
  /** `plan` may draw from the run's stream. */
  beginDescents(plan: (n: number, random: Pick<Random, "int">) => Descents): void;
  descend(evaluations: number): void;
}

/** The nanoseconds of an algorithm's steps, on an instance of length n. */
export interface Efforts {
  readonly n: number;
  /** A random move, with its price. */
  move(operator: OperatorModel): number;
  /** The next of a round, with its price. */
  neighbour(neighbourhood: Neighbourhood): number;
  /** A child that is bred and evaluated. */
  child(crossover: CrossoverModel, operator: OperatorModel): number;
  /** Starting afresh from another permutation. */
  readonly restart: number;
}

/** The steps of a generation in the GA's kernel. The newcomers are the founders, or the children that were bred last. */
export interface KernelPopulation {
  found(): void;
  /** Returns the number of children, which are fewer than are wanted if so many pairs do not give them. */
  breed(wanted: number, tries: number): number;
  /** The next few newcomers. */
  evaluate(count: number): void;
  /** Keeps the best, members first on ties. It is true, or 1, if a newcomer is among them. */
  survive(): boolean | number;
}

export interface AlgorithmDefinition {
  /** As a heading, and within a sentence. */
  readonly label: string;
  readonly words: string;
  /** The file in `code/python/` that has its `search`. */
  readonly python: { readonly file: string };
  /** In the order in which a race fills them. */
  readonly slots: readonly SlotKey[];
  /** Set where a run behaves differently for each length, so that a longer one cannot stand for a shorter. */
  readonly dependsOnLength: boolean;
  /** The other parts that change its runs. */
  readonly heeds: readonly Exclude<keyof Parts, SlotKey>[];
  /** Where `search` can run out of things to try: why, as it follows "because". */
  readonly whyItEnds?: string;
  /** How the advice races it, where that differs from the paper's two algorithms. */
  readonly race?: {
    /** Its time, beside that of one of those two. */
    readonly weight: number;
    /** The longest run, unless the user names a length. */
    readonly longest?: number;
    /** An algorithm whose best operator is a good first guess. */
    readonly guide?: "sa";
    /** The evaluations before its slots make any difference. */
    warmUp?(parts: Pick<Parts, "population">): number;
  };
  /** The plain form. It returns once the run no longer goes on, or sooner if it has nothing left to try. */
  search(run: Run, parts: Parts): Asking<void>;
  /** The same run in the kernel, which stands at a random permutation. */
  searchInKernel?(kernel: KernelLoops, monitor: Monitor, parts: Parts): void;
  /** For an algorithm with a population: its size, and the same run in the GA's kernel. */
  readonly breeding?: {
    members(parts: Parts, n: number, evaluations: number): number;
    inKernel(population: KernelPopulation, monitor: Monitor, n: number, members: number): Asking<void>;
  };
  /** The nanoseconds of one evaluation. */
  effort(of: Efforts, parts: Parts): number;
  /** Whether a run is provably over once no move of the operator improves its best permutation. */
  endsAtLocalOptimum?(parts: Parts): boolean;
}
