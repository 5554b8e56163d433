// Who gets how many fresh runs once the choice is made. That is settled before any of them is, so the tests hold.
import { SIGNIFICANCE } from "../../stats/rank-sum.js";
import type { Candidate } from "./candidate.js";
import { type Order, ordersOn, type Racer } from "./racer.js";
import { FEWEST_RUNS, type Screened } from "./screening.js";

/** With fewer fresh runs than this, a candidate that is not behind is no tie either. */
export const FAIR_RUNS = 8;
/** The choice's runs serve every test, so it has this many times those of a rival. */
const SHARE_OF_CHOICE = 1.5;

/** The choice, and then its rivals. Screening left some of them near it, and some far behind. */
export interface Contest extends Screened {
  readonly near: ReadonlySet<Candidate>;
  readonly far: ReadonlySet<Candidate>;
}

/** The fewest runs that can show a candidate behind, with room for one of them to be lucky. */
function runsToProve(ofChoice: number, tests: number): number {
  let [runs, orders] = [1, ofChoice + 1];
  while (orders * SIGNIFICANCE < 2 * tests) orders *= (ofChoice + ++runs) / runs;
  return Math.max(FEWEST_RUNS, runs);
}

/** The choice and its first rival get FEWEST_RUNS whatever the money. */
export async function confirm(racer: Racer, contest: Contest, money: number, mostRuns: number): Promise<void> {
  const { order, each, near, far } = contest;
  const { instances } = racer;
  const [choice, ...rivals] = order;
  const spread = (runs: number): number => Math.min(mostRuns, Math.ceil(runs / instances.length));

  const groupsFor = (runs: number, isGenerous = false): Order[][] => {
    const ofChoice = runs < spread(2 * FEWEST_RUNS) ? runs : Math.min(mostRuns, Math.round(SHARE_OF_CHOICE * runs));
    const toProve = spread(runsToProve(ofChoice * instances.length, order.length));
    const runsOf = (place: number): number => {
      if (place === 0) return ofChoice;
      if (place === 1 || near.has(order[place])) return runs;
      const open = isGenerous || !far.has(order[place]) ? Math.ceil(runs / 2) : 0;
      return toProve > runs ? 0 : Math.max(toProve, open);
    };
    const groups = order.map((candidate, place) =>
      ordersOn(instances, candidate, runsOf(place)).map((one) => ({
        ...one,
        runs: each[one.instance.number] === candidate ? Math.max(runs, one.runs) : one.runs,
        isTypical: place === 0 || near.has(candidate),
      })),
    );
    const locals = instances.flatMap((instance, i) =>
      order.includes(each[i]) ? [] : [[{ candidate: each[i], instance, runs, isTypical: true }]],
    );
    return groups.toSpliced(2, 0, ...locals);
  };
  const fits = (groups: readonly Order[][]): boolean => racer.priceOf(groups.flat()) <= money;

  const isSettled = rivals.length > 0 && instances.every((instance) => racer.alwaysReachesBest(choice, instance));
  let runs = isSettled ? Math.min(mostRuns, FAIR_RUNS) : mostRuns;
  if (fits(groupsFor(runs, true))) return racer.run("fresh", groupsFor(runs, true).flat());
  // Down to a fair number all are tested. Below it, the choice and its first rival come first.
  const step = (): number => Math.floor(0.95 * runs);
  while (runs > spread(FAIR_RUNS) && !fits(groupsFor(runs))) runs = Math.max(spread(FAIR_RUNS), step());
  while (runs > spread(FEWEST_RUNS) && !fits(groupsFor(runs).slice(0, 2))) runs = step();
  return racer.run("fresh", racer.affordable(groupsFor(runs), money, 2));
}
