// Which options of one slot are raced at the next length, and in which order.
import type { SlotKey } from "../../algorithms/model.js";
import type { SetUp } from "../../algorithms/set-up.js";
import { mixOf, partsOf } from "../../operators/mix.js";
import type { OperatorModel } from "../../operators/model.js";
import { ranksOf } from "../../stats/rank-sum.js";
import { mean, standardDeviation } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import { grouped } from "../../support/words.js";
import type { Candidate, Instance } from "./candidate.js";

/** What can fill a slot. */
export type Option = NonNullable<SetUp[SlotKey]>;

export const optionIn = (setUp: SetUp, slot: SlotKey): Option => setUp[slot] as Option;

/** The parts of a mix. */
export const partsOfOption = (option: Option): readonly Option[] | undefined =>
  "parts" in option ? option.parts : undefined;

/** Whether it stands for leaving the slot empty. */
const isBlank = (option: Option): boolean => "copies" in option && option.copies === true;

/** Whether a user would rather write `option` than `than`: a single operator before a mix, and no crossover before one. */
export function isSimpler(option: Option, than: Option): boolean {
  return isBlank(option) ? !isBlank(than) : partsOfOption(than) !== undefined && partsOfOption(option) === undefined;
}

/** Ten times the length may bring a candidate this many times its last gain. */
const OPTIMISM = 1.5;
/** It is far behind if even then it trails by this many standard deviations of the runs. */
const FAR = 2;
const PARTNERS = 4;
const MIXES_KEPT = 3;
/** The choices of other cells come after so many of a slot's own most promising options. */
const OWN_FIRST = 6;

/** Where an option stood on one instance at the latest length, and what it had gained since the length before. */
interface Form {
  readonly cost: number;
  readonly gain: number;
  readonly spread: number;
}

/** Mixes of the same parts are one candidate, under the name that was made first. */
export class Mixes {
  private readonly made = new Map<string, OperatorModel>();

  of(...parts: OperatorModel[]): OperatorModel {
    const key = JSON.stringify(parts.map(({ name }) => name).toSorted());
    const mix = this.made.get(key) ?? mixOf(parts);
    this.made.set(key, mix);
    return mix;
  }

  /** Keeps the best mixes so far, and adds the best single operator with each of the next, and the next two together. */
  among(promising: readonly OperatorModel[]): OperatorModel[] {
    const stale = promising.filter(({ parts }) => parts).slice(MIXES_KEPT);
    const kept = promising.filter((operator) => !stale.includes(operator));
    const [leader, ...singles] = distinct([...kept.filter(({ parts }) => !parts), ...kept.flatMap(partsOf)]);
    // Cycle mutations differ only in their lengths, so one of them is partner enough.
    const firstCycle = singles.find(({ cycleLength }) => cycleLength);
    const partners = singles.filter((single) => !single.cycleLength || single === firstCycle).slice(0, PARTNERS);
    const fresh = [
      ...partners.map((partner) => this.of(leader, partner)),
      ...(partners.length > 1 ? [this.of(partners[0], partners[1])] : []),
    ].filter((mix) => !promising.includes(mix));
    return distinct([
      ...kept.slice(0, 3),
      ...kept.slice(3).flatMap((operator, i) => [operator, ...fresh.slice(i, i + 1)]),
      ...fresh,
    ]);
  }
}

export class Shortlist {
  /** Why each of the given options that has left the race did so. */
  readonly dropped = new Map<Option, string>();
  /** Most promising first. */
  private order: Option[];
  private readonly forms = new Map<Option, Form[]>();

  /** `widen` adds to the promising options, as mixes do. */
  constructor(
    readonly slot: SlotKey,
    readonly given: readonly Option[],
    private readonly instances: readonly Instance[],
    private readonly widen: (promising: readonly Option[]) => Option[] = (promising) => [...promising],
  ) {
    this.order = [...given];
  }

  /** `advised` are the choices of other cells. They join the race, as leaving the slot empty always does. */
  options(advised: readonly Option[] = []): Option[] {
    const { order, given } = this;
    return distinct([order[0], ...given.filter(isBlank), ...order.slice(0, OWN_FIRST), ...advised, ...order]);
  }

  promote(options: readonly Option[]): void {
    this.order = distinct([...options, ...this.order]);
  }

  /** Takes in a length's runs: `ranked` are the slot's candidates that ran, best first. Scouting knows no `ties`, and drops nobody. */
  learn(ranked: readonly Candidate[], entered: readonly Option[], ties?: readonly Option[]): void {
    const optionOf = ({ setUp }: Candidate): Option => optionIn(setUp, this.slot);
    const [leader] = ranked;
    if (leader.count(this.instances) === 0) return;
    for (const candidate of ranked) this.forms.set(optionOf(candidate), this.formsOf(candidate, leader));
    const hopeless = ranked
      .slice(1)
      .filter((one) => ties && !ties.includes(optionOf(one)) && this.isHopeless(optionOf(one), optionOf(leader)));
    // The best rival stays, so that even the clearest lead has a size.
    if (hopeless.length === ranked.length - 1) hopeless.shift();
    for (const candidate of hopeless)
      this.dropped.set(
        optionOf(candidate),
        `it was far behind at ${grouped(leader.evaluations)} evaluations, and not gaining`,
      );

    const now = ranked.filter((candidate) => !hopeless.includes(candidate)).map(optionOf);
    const soon = this.byProjection(now);
    const promising = distinct(now.flatMap((option, i) => (i % 2 === 0 ? [option] : [option, soon[i >> 1]])));
    const unpaid = entered.filter((option) => !ranked.some((candidate) => optionOf(candidate) === option));
    this.order = distinct([...this.widen(promising), ...unpaid]);
  }

  /** A newcomer is taken to have gained as much as the leader did. */
  private formsOf(candidate: Candidate, leader: Candidate): Form[] {
    const option = optionIn(candidate.setUp, this.slot);
    const before = this.forms.get(option);
    return this.instances.map((instance, i) => {
      const costs = candidate.costs(instance);
      const cost = mean(costs);
      const ofLeader = candidate === leader ? 0 : (this.forms.get(optionIn(leader.setUp, this.slot))?.[i].gain ?? 0);
      const gain = before ? before[i].cost - cost : this.given.includes(option) ? instance.randomCost - cost : ofLeader;
      return { cost, gain: Math.max(0, gain), spread: costs.length > 1 ? standardDeviation(costs) : 0 };
    });
  }

  private isHopeless(option: Option, leader: Option): boolean {
    const [mine = [], best = []] = [this.forms.get(option), this.forms.get(leader)];
    const lost = mine.filter(
      ({ cost, gain, spread }, i) => cost - OPTIMISM * gain - best[i].cost > FAR * Math.max(spread, best[i].spread),
    );
    return 2 * lost.length > this.instances.length;
  }

  /** Best first, if each went on to gain half as much again. */
  private byProjection(options: readonly Option[]): Option[] {
    const ranks = this.instances.map((_, i) =>
      ranksOf(
        options.map((option) => this.forms.get(option)?.[i]).map((form) => (form ? form.cost - form.gain / 2 : 0)),
      ),
    );
    const meanRank = (option: Option): number => mean(ranks.map((each) => each[options.indexOf(option)]));
    return options.toSorted((a, b) => meanRank(a) - meanRank(b));
  }
}
