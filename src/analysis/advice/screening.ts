// Rounds of runs that drop the clearly worse, until one candidate is left or the money is spent. They certify nothing.
import { standardScore } from "../../stats/stratified.js";
import { byMeanRank, type Candidate, type Instance, strataOf } from "./candidate.js";
import { type Order, ordersOn, type Racer } from "./racer.js";

export const FIRST_RUNS = 3;
/** The most runs of one candidate on one instance in screening, and again afterwards. */
export const DEFAULT_RUNS = 24;
/** The least that decides a cell: so many runs of each of two candidates in screening, and as many fresh ones. */
export const FEWEST_RUNS = 2;

/** The share of the money that the first round may take. */
const FIRST_ROUND_SHARE = 0.6;
/** In standard errors of the rank sum. */
const CLEARLY_BEHIND = 2.45;
/** A candidate is held against so many of the best. */
const FRONT = 3;

/** A candidate that is only raced on one instance, where it does well. */
export interface Local {
  readonly candidate: Candidate;
  readonly instance: Instance;
}

export interface Screening {
  /** In the order of promise, which also settles ties. */
  readonly entrants: readonly Candidate[];
  readonly locals: readonly Local[];
  readonly money: number;
  /** What must be left of the whole allowance afterwards. */
  readonly reserve: number;
  readonly mostRuns: number;
}

export interface Screened {
  /** All that ran on every instance, best first: the longer one stayed in, the better. */
  readonly order: readonly Candidate[];
  /** The best on each instance. */
  readonly each: readonly Candidate[];
}

/** Whether the candidate's runs rank far above those of the others, taken together. */
export function isClearlyBehind(
  candidate: Candidate,
  others: readonly Candidate[],
  instances: readonly Instance[],
): boolean {
  const strata = strataOf(instances, (instance) => [
    candidate.costs(instance),
    others.flatMap((other) => other.costs(instance)),
  ]);
  return standardScore(strata) >= CLEARLY_BEHIND;
}

function survivors(ranked: readonly Candidate[], instances: readonly Instance[]): Candidate[] {
  return ranked.filter(
    (candidate, place) =>
      place === 0 || !isClearlyBehind(candidate, ranked.slice(0, Math.min(place, FRONT)), instances),
  );
}

/** The first two entrants get their first runs whatever the money. */
export async function screen(racer: Racer, screening: Screening): Promise<Screened> {
  const { instances } = racer;
  const { entrants, money, reserve, mostRuns } = screening;
  const floor = racer.left - money;
  const leftOf = (share: number): number => racer.left - Math.max(reserve, floor + (1 - share) * money);
  const upTo = (runs: number, orders: Order[]): Order[] =>
    orders.map((order) => ({ ...order, runs: Math.max(0, runs - order.candidate.runsOn(order.instance).length) }));
  const priceOf = (candidates: readonly Candidate[], runs: number): number =>
    racer.priceOf(
      upTo(
        runs,
        candidates.flatMap((candidate) => ordersOn(instances, candidate, runs)),
      ),
    );
  const spread = (runs: number): number => Math.min(mostRuns, Math.ceil(runs / instances.length));

  let [contenders, locals] = [entrants, screening.locals];
  let screened: Screened = { order: [], each: instances.map(() => entrants[0]) };
  if (entrants.length + locals.length === 1) return { ...screened, order: entrants };
  let runs = spread(
    priceOf(entrants.slice(0, FRONT), spread(FIRST_RUNS)) <= leftOf(FIRST_ROUND_SHARE) ? FIRST_RUNS : FEWEST_RUNS,
  );
  for (let round = 0; ; round++) {
    const groups = contenders
      .map((candidate) => ordersOn(instances, candidate, runs))
      .toSpliced(FRONT, 0, ...locals.map((local) => [{ ...local, runs }]))
      .map((orders) => upTo(runs, orders));
    await racer.run(
      "screening",
      racer.affordable(
        groups,
        leftOf(round === 0 ? FIRST_ROUND_SHARE : 1),
        round === 0 ? Math.min(2, contenders.length) : 0,
      ),
    );

    const inRound = [...contenders, ...locals.map(({ candidate }) => candidate)];
    const rankedOn = (some: readonly Instance[]): Candidate[] =>
      byMeanRank(
        [...new Set(inRound)].filter((candidate) => candidate.count(some) >= runs),
        some,
      );
    const [ranked, each] = [rankedOn(instances), instances.map((instance) => rankedOn([instance]))];
    screened = { order: [...new Set([...ranked, ...screened.order])], each: each.map(([best]) => best) };
    contenders = survivors(ranked, instances);
    locals = instances.flatMap((instance, i) =>
      survivors(each[i].slice(0, 2), [instance]).flatMap((candidate) =>
        contenders.includes(candidate) ? [] : [{ candidate, instance }],
      ),
    );
    const isSettled = round > 0 && instances.every((instance) => racer.alwaysReachesBest(contenders[0], instance));
    if (isSettled || contenders.length + locals.length === 1) return screened;
    // The runs are doubled, or raised as far as the front can be paid for.
    let more = Math.min(runs, mostRuns - runs);
    while (more > 0 && priceOf(contenders.slice(0, more > runs / 2 ? FRONT : 2), runs + more) > leftOf(1)) more--;
    if (more < Math.max(1, runs / 4)) return screened;
    runs += more;
  }
}
