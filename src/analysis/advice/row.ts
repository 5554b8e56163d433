// The races of one algorithm, from each length to the next. They fill its slots one at a time, whatever those are.
import { type SearchAlgorithm, algorithmOf } from "../../algorithms/registry.js";
import type { SetUp } from "../../algorithms/set-up.js";
import type { OperatorModel } from "../../operators/model.js";
import { distinct } from "../../support/grouping.js";
import { byMeanRank, type Candidate, Candidates, type Instance } from "./candidate.js";
import { confirm } from "./confirmation.js";
import { judge, type Judgement } from "./judge.js";
import type { Racer } from "./racer.js";
import type { AdviceCell } from "./result.js";
import { FEWEST_RUNS, FIRST_RUNS, screen, type Screened } from "./screening.js";
import { type Mixes, type Option, Shortlist } from "./shortlist.js";

/** What every race is run with. */
export interface RacePlan {
  readonly candidates: readonly OperatorModel[];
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

/** A cell's runs, and how they were judged over all the instances and on each. */
export interface Decided extends Raced {
  readonly overall: Judgement;
  readonly each: readonly Judgement[];
  /** The operators that were due to run, and why each that had left the race before this cell did so. */
  readonly entered: readonly Option[];
  readonly dropped: ReadonlyMap<Option, string>;
  /** Set where the length before had already reached the best in every run, so that little was spent here. */
  readonly isSettled: boolean;
}

/** The share of a cell's money that screening may take. */
const SCREENING_SHARE = 0.62;

export function choiceOn({ overall, each }: Decided, instances: readonly Instance[]): Candidate {
  return (instances.length > 1 ? overall : each[instances[0].number])[0].candidate;
}

/** The algorithm with each of these operators. */
export function setUpsOf(
  algorithm: SearchAlgorithm,
  operators: readonly OperatorModel[],
  { acceptTies }: RacePlan,
): SetUp[] {
  return operators.map((operator) => ({ algorithm, operator, acceptTies }));
}

export class Row {
  readonly scouted: Raced[] = [];
  readonly decided: Decided[] = [];
  private readonly shortlists: Shortlist[];

  /** Without `mixes`, the candidates stay those that were given. */
  constructor(
    readonly algorithm: SearchAlgorithm,
    private readonly racer: Racer,
    private readonly plan: RacePlan,
    mixes?: Mixes,
  ) {
    const widen = mixes && ((promising: readonly Option[]): Option[] => mixes.among(promising));
    this.shortlists = algorithmOf(algorithm).slots.map(
      (slot) => new Shortlist(slot, plan.candidates, racer.instances, widen),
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

  /** The set-ups of a first round, the most promising first. */
  entrants(advised: readonly SetUp[]): SetUp[] {
    return this.shortlists.flatMap((list) =>
      this.optionsOf(list, advised).map((option) => ({ ...this.favourite, [list.slot]: option })),
    );
  }

  /** One round alone, which shows roughly where each option stands. */
  async scout(evaluations: number, money: number): Promise<void> {
    const mostRuns = Math.min(this.plan.mostRuns, Math.ceil(FIRST_RUNS / this.racer.instances.length));
    const { raced, slots } = await this.fillSlots(evaluations, [], money, 0, mostRuns);
    for (const [i, { screened, options }] of slots.entries()) this.shortlists[i].learn(screened.order, options);
    this.scouted.push(raced);
  }

  /** `money` must cover FEWEST_RUNS of the first two entrants, twice. */
  async decide(evaluations: number, advised: readonly SetUp[], money: number): Promise<Decided> {
    const { racer, plan, isSettled } = this;
    const { instances } = racer;
    const floor = Math.max(0, racer.left - money);
    const dearest = Math.max(
      ...this.entrants(advised).map((setUp) => racer.prices.ofRound([setUp], evaluations, FEWEST_RUNS)),
    );
    const { raced, slots } = await this.fillSlots(
      evaluations,
      advised,
      SCREENING_SHARE * money,
      2 * dearest,
      plan.mostRuns,
    );
    const last = slots[slots.length - 1].screened;
    const order = distinct(slots.toReversed().flatMap(({ screened }) => screened.order));
    await confirm(racer, { order, each: last.each }, racer.left - floor, plan.mostRuns);

    const ran = distinct([...order, ...raced.candidates.all]);
    const overall = judge(order[0], ran, instances);
    const each =
      instances.length > 1 ? instances.map((instance, i) => judge(last.each[i], ran, [instance])) : [overall];
    const operators = this.shortlists.findIndex(({ slot }) => slot === "operator");
    const dropped = new Map(this.shortlists[operators].dropped);
    const decided = { ...raced, overall, each, entered: slots[operators].options, dropped, isSettled };
    this.decided.push(decided);
    for (const [i, { screened, options }] of slots.entries()) {
      const [best, ...rest] = screened.order;
      this.shortlists[i].learn([best, ...byMeanRank(rest, instances)], options, overall);
    }
    return decided;
  }

  private get favourite(): SetUp {
    const [first] = setUpsOf(this.algorithm, this.plan.candidates, this.plan);
    return this.shortlists.reduce((setUp, list) => ({ ...setUp, [list.slot]: list.options()[0] }), first);
  }

  private optionsOf(list: Shortlist, advised: readonly SetUp[]): Option[] {
    return list.options(advised.flatMap((setUp) => setUp.operator));
  }

  /** Screens each slot's options in turn, with the best so far in the others. */
  private async fillSlots(
    evaluations: number,
    advised: readonly SetUp[],
    money: number,
    reserve: number,
    mostRuns: number,
  ) {
    const { racer, algorithm, shortlists } = this;
    const candidates = new Candidates(evaluations);
    const floor = racer.left - money;
    const slots: { screened: Screened; options: Option[] }[] = [];
    let base = this.favourite;
    for (const [i, list] of shortlists.entries()) {
      const options = this.optionsOf(list, advised);
      const entrants = options.map((option) => candidates.of({ ...base, [list.slot]: option }));
      // An instance's own choice at the length before stays in the race there.
      const locals = racer.instances.flatMap((instance) => {
        const before = this.decided.at(-1);
        const candidate = before && candidates.of(choiceOn(before, [instance]).setUp);
        return candidate && racer.instances.length > 1 && !entrants.includes(candidate)
          ? [{ candidate, instance }]
          : [];
      });
      const share = (racer.left - floor) / (shortlists.length - i);
      const screened = await screen(racer, { entrants, locals, money: share, reserve, mostRuns });
      slots.push({ screened, options });
      base = screened.order[0].setUp;
    }
    return { raced: { cell: { algorithm, evaluations }, candidates, base }, slots };
  }
}
