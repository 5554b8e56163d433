// The races of one algorithm, from each length to the next. They fill its slots one at a time, whatever those are.
import type { Parts, SlotKey } from "../../algorithms/model.js";
import { type SearchAlgorithm, algorithmOf } from "../../algorithms/registry.js";
import { type SetUp, setUpOf } from "../../algorithms/set-up.js";
import type { CrossoverModel } from "../../crossovers/model.js";
import type { OperatorModel } from "../../operators/model.js";
import { distinct } from "../../support/grouping.js";
import { byMeanRank, type Candidate, Candidates, type Instance } from "./candidate.js";
import { confirm, FAIR_RUNS } from "./confirmation.js";
import { judge, type Judgement } from "./judge.js";
import type { Racer } from "./racer.js";
import type { AdviceCell } from "./result.js";
import { FEWEST_RUNS, FIRST_RUNS } from "./screening.js";
import { type Mixes, type Option, optionIn, Shortlist } from "./shortlist.js";
import { contestOf, type Entry, fillSlots } from "./slots.js";

/** What every race is run with. */
export interface RacePlan extends Pick<Parts, "kick" | "population"> {
  readonly candidates: readonly OperatorModel[];
  /** Empty unless an algorithm has a crossover. */
  readonly crossovers: readonly CrossoverModel[];
  readonly mostRuns: number;
  readonly acceptTies: boolean;
}

/** The runs of one algorithm at one length. */
export interface Raced {
  readonly cell: AdviceCell;
  readonly candidates: Candidates;
  /** The set-up in which the operators were compared. */
  readonly base: SetUp;
}

/** The options of a slot that were due to run in a cell, and why each that had left the race before it did so. */
export interface SlotRecord {
  readonly slot: SlotKey;
  readonly entered: readonly Option[];
  readonly dropped: ReadonlyMap<Option, string>;
}

/** A cell's runs, and how they were judged over all the instances and on each. */
export interface Decided extends Raced {
  readonly overall: Judgement;
  readonly each: readonly Judgement[];
  readonly slots: readonly SlotRecord[];
  /** Set where the length before had already reached the best in every run, so that little was spent here. */
  readonly isSettled: boolean;
}

/** The share of a cell's money that screening may take. */
const SCREENING_SHARE = 0.62;

export function choiceOn({ overall, each }: Decided, instances: readonly Instance[]): Candidate {
  return (instances.length > 1 ? overall : each[instances[0].number])[0].candidate;
}

/** The algorithm with each of these operators, and with the first of the crossovers if it takes one. */
export function setUpsOf(algorithm: SearchAlgorithm, operators: readonly OperatorModel[], plan: RacePlan): SetUp[] {
  return operators.map((operator) => setUpOf(algorithm, { ...plan, operator, crossover: plan.crossovers[0] }));
}

export class Row {
  readonly scouted: Raced[] = [];
  readonly decided: Decided[] = [];
  /** The operators of its first race, best first. */
  firstOrder: OperatorModel[] = [];
  private readonly shortlists: Shortlist[];

  /** Without `mixes`, the candidates stay those that were given. */
  constructor(
    readonly algorithm: SearchAlgorithm,
    private readonly racer: Racer,
    private readonly plan: RacePlan,
    mixes?: Mixes,
  ) {
    const widen = mixes && ((promising: readonly Option[]): Option[] => mixes.among(promising as OperatorModel[]));
    this.shortlists = algorithmOf(algorithm).slots.map((slot) =>
      slot === "operator"
        ? new Shortlist(slot, plan.candidates, racer.instances, widen)
        : new Shortlist(slot, plan.crossovers, racer.instances),
    );
  }

  /** Whether the choices of the latest length reached the best in every one of several runs. */
  get isSettled(): boolean {
    const { instances } = this.racer;
    const last = this.decided.at(-1);
    return instances.every((instance) => {
      const choice = last && choiceOn(last, [instance]);
      return (
        choice &&
        choice.count([instance]) * instances.length >= 4 * FEWEST_RUNS &&
        this.racer.alwaysReachesBest(choice, instance)
      );
    });
  }

  /** Starts from the operators that suited another algorithm. */
  follow(guide: Row): void {
    this.shortlists.find(({ slot }) => slot === "operator")?.promote(guide.firstOrder);
  }

  /** The set-ups of a first round, the most promising first. */
  entrants(advised: readonly OperatorModel[]): SetUp[] {
    const { favourite } = this;
    return this.entries(advised).flatMap(({ list, options }) =>
      options.map((option) => ({ ...favourite, [list.slot]: option })),
    );
  }

  /** One round alone, which shows roughly where each option stands. */
  async scout(evaluations: number, money: number): Promise<void> {
    const { racer, algorithm } = this;
    const mostRuns = Math.min(this.plan.mostRuns, Math.ceil(FIRST_RUNS / racer.instances.length));
    const candidates = new Candidates(evaluations);
    const screening = { locals: [], money, reserve: 0, mostRuns };
    const { slots } = await fillSlots(racer, candidates, this.favourite, this.entries([]), screening);
    for (const { list, order, options } of slots) list.learn(order, options);
    const { order } = slots[slots.length - 1];
    this.firstOrder = order.map(({ setUp }) => setUp.operator);
    this.scouted.push({ cell: { algorithm, evaluations }, candidates, base: order[0].setUp });
  }

  /** `money` must cover the least price of the entrants. */
  async decide(evaluations: number, advised: readonly OperatorModel[], money: number): Promise<Decided> {
    const { racer, algorithm, isSettled } = this;
    const { instances } = racer;
    const floor = Math.max(0, racer.left - money);
    // What reaches the optimum in every run cannot be beaten, so longer runs only check that it still does.
    const isSolved = isSettled && instances.every((instance) => racer.isSolved(instance));
    const mostRuns = Math.min(this.plan.mostRuns, isSolved ? FAIR_RUNS : Infinity);
    const entries = this.entries(advised);
    const due = entries.map(({ list, options }) => ({
      list,
      options: options.slice(0, isSolved ? 1 : Infinity),
    }));
    const candidates = new Candidates(evaluations);
    // An instance's own choice at the length before stays in the race there.
    const before = instances.length > 1 ? this.decided.slice(-1) : [];
    const locals = before.flatMap((cell) =>
      instances.map((instance) => ({ candidate: candidates.of(choiceOn(cell, [instance]).setUp), instance })),
    );
    const dearest = Math.max(
      ...this.entrants(advised).map((setUp) => racer.prices.ofRound([setUp], evaluations, FEWEST_RUNS)),
    );
    const screening = { locals, money: SCREENING_SHARE * money, reserve: 2 * dearest, mostRuns };
    const filled = await fillSlots(racer, candidates, this.favourite, due, screening);
    const contest = contestOf(filled, candidates, instances);
    await confirm(racer, contest, racer.left - floor, mostRuns);

    const ran = distinct([...contest.order, ...candidates.all]);
    const overall = judge(filled.choice, ran, instances);
    const each =
      instances.length > 1 ? instances.map((instance, i) => judge(filled.each[i], ran, [instance])) : [overall];
    const slots = entries.map(({ list, options }) => ({
      slot: list.slot,
      entered: options,
      dropped: new Map(list.dropped),
    }));
    const last = filled.slots[filled.slots.length - 1].order;
    const cell = { algorithm, evaluations };
    if (this.decided.length === 0) this.firstOrder = last.map(({ setUp }) => setUp.operator);
    this.decided.push({ cell, candidates, base: last[0].setUp, overall, each, slots, isSettled });

    const ties = overall.filter(({ verdict }) => verdict === "tie").map(({ candidate }) => candidate.setUp);
    for (const [i, { list, order }] of filled.slots.entries()) {
      const inSlot = (setUp: SetUp): Option => optionIn(setUp, list.slot);
      const best = order.find(({ setUp }) => inSlot(setUp) === inSlot(filled.choice.setUp)) ?? order[0];
      const rest = order.filter((candidate) => candidate !== best);
      list.learn([best, ...byMeanRank(rest, instances)], entries[i].options, ties.map(inSlot));
    }
    return this.decided[this.decided.length - 1];
  }

  private get favourite(): SetUp {
    const [first] = setUpsOf(this.algorithm, this.plan.candidates, this.plan);
    return this.shortlists.reduce((setUp, list) => ({ ...setUp, [list.slot]: list.options()[0] }), first);
  }

  private entries(advised: readonly OperatorModel[]): Entry[] {
    return this.shortlists.map((list) => ({ list, options: list.options(list.slot === "operator" ? advised : []) }));
  }
}
