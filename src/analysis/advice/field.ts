import { mixOf, partsOf } from "../../operators/mix.js";
import type { OperatorModel } from "../../operators/model.js";
import { ranksOf } from "../../stats/rank-sum.js";
import { mean, standardDeviation } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import { grouped } from "../../support/words.js";
import { byMeanRank, type Course, Entry } from "./entry.js";
import type { Judgement } from "./judge.js";

/** Ten times the length may bring a candidate this many times its last gain. */
const OPTIMISM = 1.5;
/** It is far behind if even then it trails by this many standard deviations of the runs. */
const FAR = 2;
const PARTNERS = 4;
const MIXES_KEPT = 3;

/** Where a candidate stood on one course at the latest length, and what it had gained since the length before. */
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
}

/** The candidates of one algorithm, from each length to the next. */
export class Field {
  /** Why each of the given candidates that has left the race did so. */
  readonly dropped = new Map<OperatorModel, string>();
  /** Most promising first. */
  private order: OperatorModel[];
  /** Those that stay only on the courses where they were advised. */
  private locals = new Map<OperatorModel, Course[]>();
  private readonly forms = new Map<OperatorModel, Form[]>();

  /** Without `mixes`, the candidates stay those that were given. */
  constructor(
    candidates: readonly OperatorModel[],
    private readonly courses: readonly Course[],
    private readonly mixes?: Mixes,
  ) {
    this.order = [...candidates];
  }

  /** `advised` are the choices of earlier cells. They stay in the race, so that the safest of them can be named. */
  entries(advised: readonly OperatorModel[]): Entry[] {
    const everywhere = distinct([...this.order.slice(0, 2 * PARTNERS - 2), ...advised, ...this.order]);
    return [
      ...everywhere.map((operator) => new Entry(operator, this.courses)),
      ...[...this.locals].flatMap(([operator, courses]) =>
        everywhere.includes(operator) ? [] : [new Entry(operator, courses)],
      ),
    ];
  }

  /** Takes in a length's runs. `overall` and `each` are absent after scouting, which drops nobody. */
  learn(entries: readonly Entry[], evaluations: number, overall?: Judgement, each: readonly Judgement[] = []): void {
    const ran = entries.filter((entry) => entry.ranOn(this.courses));
    const present = distinct([...(overall ? [overall.winner] : []), ...byMeanRank(ran, this.courses)]);
    for (const entry of present) this.forms.set(entry.operator, this.formsOf(entry, present[0]));
    const hopeless = present.filter(
      (entry) => overall && !overall.leaders.includes(entry) && this.isHopeless(entry.operator, present[0].operator),
    );
    // The best rival stays, so that even the clearest lead has a size.
    if (hopeless.length === present.length - 1) hopeless.shift();
    for (const { operator } of hopeless)
      this.dropped.set(operator, `it was far behind at ${grouped(evaluations)} evaluations, and not gaining`);

    const now = present.filter((entry) => !hopeless.includes(entry)).map(({ operator }) => operator);
    const soon = this.byProjection(now);
    const promising = distinct(now.flatMap((operator, i) => (i % 2 === 0 ? [operator] : [operator, soon[i >> 1]])));
    const unpaid = entries.filter((entry) => !ran.includes(entry) && entry.courses.length === this.courses.length);
    this.order = [
      ...(this.mixes ? this.withMixes(promising, this.mixes) : promising),
      ...unpaid.map(({ operator }) => operator),
    ];
    this.locals = new Map();
    for (const [i, { winner }] of each.entries())
      this.locals.set(winner.operator, [...(this.locals.get(winner.operator) ?? []), this.courses[i]]);
  }

  /** A newcomer is taken to have gained as much as the leader did. */
  private formsOf(entry: Entry, leader: Entry): Form[] {
    const before = this.forms.get(entry.operator);
    return this.courses.map((course, i) => {
      const costs = entry.costs(course);
      const cost = mean(costs);
      const ofLeader = entry === leader ? undefined : this.forms.get(leader.operator)?.[i].gain;
      const gain = before
        ? before[i].cost - cost
        : entry.operator.parts && this.mixes
          ? (ofLeader ?? 0)
          : course.randomCost - cost;
      return { cost, gain: Math.max(0, gain), spread: costs.length > 1 ? standardDeviation(costs) : 0 };
    });
  }

  private isHopeless(operator: OperatorModel, leader: OperatorModel): boolean {
    const [mine = [], best = []] = [this.forms.get(operator), this.forms.get(leader)];
    const lost = mine.filter(
      ({ cost, gain, spread }, i) => cost - OPTIMISM * gain - best[i].cost > FAR * Math.max(spread, best[i].spread),
    );
    return 2 * lost.length > this.courses.length;
  }

  /** Best first, if each went on to gain half as much again. */
  private byProjection(operators: readonly OperatorModel[]): OperatorModel[] {
    const ranks = this.courses.map((_, i) =>
      ranksOf(
        operators
          .map((operator) => this.forms.get(operator)?.[i])
          .map((form) => (form ? form.cost - form.gain / 2 : 0)),
      ),
    );
    const meanRank = (operator: OperatorModel): number => mean(ranks.map((each) => each[operators.indexOf(operator)]));
    return operators.toSorted((a, b) => meanRank(a) - meanRank(b));
  }

  /** Keeps the best mixes so far, and adds the best single operator with each of the next, and the next two together. */
  private withMixes(promising: readonly OperatorModel[], mixes: Mixes): OperatorModel[] {
    const stale = promising.filter(({ parts }) => parts).slice(MIXES_KEPT);
    const kept = promising.filter((operator) => !stale.includes(operator));
    const [leader, ...singles] = distinct([...kept.filter(({ parts }) => !parts), ...kept.flatMap(partsOf)]);
    // Cycle mutations differ only in their lengths, so one of them is partner enough.
    const firstCycle = singles.find(({ cycleLength }) => cycleLength);
    const partners = singles.filter((single) => !single.cycleLength || single === firstCycle).slice(0, PARTNERS);
    const fresh = [
      ...partners.map((partner) => mixes.of(leader, partner)),
      ...(partners.length > 1 ? [mixes.of(partners[0], partners[1])] : []),
    ].filter((mix) => !promising.includes(mix));
    return distinct([
      ...kept.slice(0, 3),
      ...kept.slice(3).flatMap((operator, i) => [operator, ...fresh.slice(i, i + 1)]),
      ...fresh,
    ]);
  }
}
