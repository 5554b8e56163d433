// pymoo's GA: binary tournaments, children that differ from all the others, and survival of the best.
import type { CrossoverModel } from "../crossovers/model.js";
import { Move } from "../operators/move.js";
import { factorial } from "../permutation/counting.js";
import { identity } from "../permutation/permutation.js";
import { randomPermutation, shuffle } from "../random/random.js";
import { DistinctPermutations, hashOf } from "./distinct-permutations.js";
import type { AlgorithmDefinition, KernelPopulation, Parts } from "./model.js";
import type { Monitor } from "./monitor.js";
import type { Asking, Run } from "./run.js";

export const DEFAULT_POPULATION = 100;
/** A tournament takes two. */
export const LEAST_POPULATION = 2;
const PAIRS_PER_MEMBER = 100;
const CROSSED_IN_TEN = 9;

interface Individual {
  readonly p: Int32Array;
  hash: number;
  cost: number;
}

/** The members of a run: cut to the permutations that exist, and to those that it can evaluate. */
export function membersOf(
  { population = DEFAULT_POPULATION }: Pick<Parts, "population">,
  n: number,
  evaluations: number,
): number {
  return Math.min(population, factorial(n), evaluations);
}

function crossoverOf({ crossover }: Parts): CrossoverModel {
  if (!crossover) throw new Error("The GA has no crossover.");
  return crossover;
}

class Population implements Omit<KernelPopulation, "evaluate"> {
  /** The best first. */
  private members: Individual[] = [];
  private newcomers: Individual[] = [];
  private readonly spare: Individual[] = [];
  private readonly distinct: DistinctPermutations;
  private readonly move: Move;
  /** The members' ranks, in the order in which they meet. */
  private readonly deck: Int32Array;
  private dealt = 0;

  constructor(
    private readonly n: number,
    private readonly size: number,
    private readonly run: Run,
    private readonly parts: Parts,
  ) {
    this.distinct = new DistinctPermutations(2 * size);
    this.move = new Move(n);
    this.deck = identity(size);
  }

  found(): void {
    while (this.newcomers.length < this.size)
      this.offer({ p: randomPermutation(this.n, this.run.random), hash: 0, cost: 0 });
  }

  breed(wanted: number, tries: number): number {
    const { distinct, move, parts } = this;
    distinct.clear();
    for (const { p, hash } of this.members) distinct.add(p, hash);
    this.dealt = this.size;
    this.newcomers = [];
    for (; tries > 0 && this.newcomers.length < wanted; tries--) {
      for (const child of this.mate(this.winner(), this.winner())) {
        if (this.newcomers.length === wanted) this.spare.push(child);
        else {
          parts.operator.draw(move, child.p, this.run.random);
          move.apply(child.p);
          this.offer(child);
        }
      }
    }
    return this.newcomers.length;
  }

  /** All newcomers, as one batch. */
  *evaluate(): Asking<void> {
    const { newcomers } = this;
    const costs = yield* this.run.costsOf(newcomers.map(({ p }) => p));
    for (let i = 0; i < costs.length; i++) newcomers[i].cost = costs[i];
  }

  survive(): boolean {
    const worst = this.members.at(-1)?.cost ?? Infinity;
    this.members = this.members.concat(this.newcomers).toSorted((one, other) => one.cost - other.cost);
    for (const dead of this.members.splice(this.size)) this.spare.push(dead);
    return this.newcomers.some(({ cost }) => cost < worst);
  }

  private winner(): Int32Array {
    const { deck, members } = this;
    if (this.dealt + 2 > deck.length) {
      shuffle(deck, this.run.random);
      this.dealt = 0;
    }
    const one = members[deck[this.dealt++]];
    const other = members[deck[this.dealt++]];
    return other.cost < one.cost ? other.p : one.p;
  }

  private mate(a: Int32Array, b: Int32Array): Individual[] {
    const { random } = this.run;
    const pair = [this.blank(), this.blank()];
    if (random.int(10) < CROSSED_IN_TEN) crossoverOf(this.parts).mate(a, b, pair[0].p, pair[1].p, random);
    else {
      pair[0].p.set(a);
      pair[1].p.set(b);
    }
    return pair;
  }

  private blank(): Individual {
    return this.spare.pop() ?? { p: new Int32Array(this.n), hash: 0, cost: 0 };
  }

  private offer(individual: Individual): void {
    individual.hash = hashOf(individual.p);
    (this.distinct.add(individual.p, individual.hash) ? this.newcomers : this.spare).push(individual);
  }
}

/** The generations of a run, on either tier. `evaluate` takes all newcomers, and may have to ask for their values. */
function* evolve(
  population: Omit<KernelPopulation, "evaluate">,
  evaluate: (newcomers: number) => Asking<void> | void,
  monitor: Monitor,
  n: number,
  size: number,
): Asking<void> {
  const others = factorial(n) - size;
  population.found();
  for (let newcomers = size, areFounders = true; newcomers > 0; areFounders = false) {
    yield* evaluate(newcomers) ?? [];
    if (!monitor.goesOn()) return;
    const changed = population.survive();
    // Every permutation has been seen; or the tries ran out, and the same members would only spend them again.
    if (!areFounders && (newcomers === others || (newcomers < size && !changed))) return;
    newcomers = population.breed(Math.min(size, others), PAIRS_PER_MEMBER * size);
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
  race: { weight: 0.65, longest: 100_000, guide: "sa", warmUp: ({ population = DEFAULT_POPULATION }) => population },
  search(run, parts) {
    const n = run.position.p.length;
    const size = membersOf(parts, n, run.monitor.length);
    const population = new Population(n, size, run, parts);
    return evolve(population, () => population.evaluate(), run.monitor, n, size);
  },
  breeding: {
    members: membersOf,
    inKernel(population, monitor, n, size) {
      const inPiece = (piece: number): void => population.evaluate(piece);
      return evolve(population, (newcomers) => monitor.inOneBatch(newcomers, inPiece), monitor, n, size);
    },
  },
  effort: (of, parts) => of.child(crossoverOf(parts), parts.operator),
};
