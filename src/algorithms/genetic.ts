// pymoo's GA: binary tournaments, children that differ from all the others, and survival of the best.
import type { CrossoverModel } from "../crossovers/model.js";
import type { OperatorModel } from "../operators/model.js";
import { Move } from "../operators/move.js";
import { identity } from "../permutation/permutation.js";
import { type Random, randomPermutation, shuffle } from "../random/random.js";
import { DistinctPermutations, hashOf } from "./distinct-permutations.js";
import type { AlgorithmDefinition, Parts } from "./model.js";

export const DEFAULT_POPULATION = 100;
/** A tournament takes two. */
export const LEAST_POPULATION = 2;
const PAIRS_PER_MEMBER = 100;
const CROSSED_IN_TEN = 9;

/** The nanoseconds that the plain form spends on a child, beside its move and its evaluation. */
const PLAIN_CHILD = 800;

interface Individual {
  readonly p: Int32Array;
  hash: number;
  cost: number;
}

/** n!, or a number beyond any population. */
export function permutationsOf(n: number): number {
  return n > 12 ? 2 ** 30 : n < 2 ? 1 : n * permutationsOf(n - 1);
}

/** The members of a run: cut to the permutations that exist, and to those that it can evaluate. */
export function membersOf(
  { population = DEFAULT_POPULATION }: Pick<Parts, "population">,
  n: number,
  evaluations: number,
): number {
  return Math.min(population, permutationsOf(n), evaluations);
}

export function crossoverOf({ crossover }: Parts): CrossoverModel {
  if (!crossover) throw new Error("The GA has no crossover.");
  return crossover;
}

class Population {
  /** The best first. */
  private members: Individual[] = [];
  private readonly spare: Individual[] = [];
  private readonly distinct: DistinctPermutations;
  private readonly move: Move;
  /** The members' ranks, in the order in which they meet. */
  private readonly deck: Int32Array;
  private dealt = 0;

  constructor(
    private readonly n: number,
    private readonly size: number,
    private readonly random: Random,
  ) {
    this.distinct = new DistinctPermutations(2 * size);
    this.move = new Move(n);
    this.deck = identity(size);
  }

  founders(): Individual[] {
    const founders: Individual[] = [];
    while (founders.length < this.size)
      this.offer({ p: randomPermutation(this.n, this.random), hash: 0, cost: 0 }, founders);
    return founders;
  }

  /** Fewer than are wanted if the tries run out. */
  children(wanted: number, crossover: CrossoverModel, operator: OperatorModel): Individual[] {
    const { distinct, move, random, size } = this;
    distinct.clear();
    for (const { p, hash } of this.members) distinct.add(p, hash);
    this.dealt = size;
    const children: Individual[] = [];
    for (let tries = PAIRS_PER_MEMBER * size; tries > 0 && children.length < wanted; tries--) {
      for (const child of this.mate(this.winner(), this.winner(), crossover)) {
        if (children.length === wanted) break;
        operator.draw(move, child.p, random);
        move.apply(child.p);
        this.offer(child, children);
      }
    }
    return children;
  }

  /** Keeps the best, members first on ties. Returns whether a newcomer is among them. */
  select(newcomers: readonly Individual[], costs: readonly number[]): boolean {
    const worst = this.members.at(-1)?.cost ?? Infinity;
    for (let i = 0; i < newcomers.length; i++) newcomers[i].cost = costs[i];
    this.members = this.members.concat(newcomers).toSorted((one, other) => one.cost - other.cost);
    for (const dead of this.members.splice(this.size)) this.spare.push(dead);
    return costs.some((cost) => cost < worst);
  }

  private winner(): Int32Array {
    const { deck, members } = this;
    if (this.dealt + 2 > deck.length) {
      shuffle(deck, this.random);
      this.dealt = 0;
    }
    const one = members[deck[this.dealt++]];
    const other = members[deck[this.dealt++]];
    return other.cost < one.cost ? other.p : one.p;
  }

  private mate(a: Int32Array, b: Int32Array, crossover: CrossoverModel): Individual[] {
    const pair = [this.blank(), this.blank()];
    if (this.random.int(10) < CROSSED_IN_TEN) crossover.mate(a, b, pair[0].p, pair[1].p, this.random);
    else {
      pair[0].p.set(a);
      pair[1].p.set(b);
    }
    return pair;
  }

  private blank(): Individual {
    return this.spare.pop() ?? { p: new Int32Array(this.n), hash: 0, cost: 0 };
  }

  private offer(individual: Individual, newcomers: Individual[]): void {
    individual.hash = hashOf(individual.p);
    (this.distinct.add(individual.p, individual.hash) ? newcomers : this.spare).push(individual);
  }
}

export const genetic: AlgorithmDefinition = {
  label: "GA",
  words: "the GA",
  python: { file: "genetic" },
  slots: ["crossover", "operator"],
  dependsOnLength: false,
  heeds: ["population"],
  whyItEnds: "every permutation had been seen, or too few children were new",
  *search(run, parts) {
    const { monitor } = run;
    const n = run.position.p.length;
    const size = membersOf(parts, n, monitor.length);
    const others = permutationsOf(n) - size;
    const population = new Population(n, size, run.random);
    const founders = population.founders();
    population.select(founders, yield* run.costsOf(founders.map(({ p }) => p)));
    while (monitor.goesOn()) {
      const children = population.children(Math.min(size, others), crossoverOf(parts), parts.operator);
      if (children.length === 0) return;
      const costs = yield* run.costsOf(children.map(({ p }) => p));
      if (!monitor.goesOn()) return;
      const changed = population.select(children, costs);
      // Every permutation has been seen; or the tries ran out, and the same members would only spend them again.
      if (children.length === others || (children.length < size && !changed)) return;
    }
  },
  effort: (of) => of.evaluation + PLAIN_CHILD,
};
