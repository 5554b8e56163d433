// Screens an algorithm's slots one at a time, and sets the choice against what differs from it in one slot alone.
import type { SetUp } from "../../algorithms/set-up.js";
import { distinct } from "../../support/grouping.js";
import type { Candidate, Candidates, Instance } from "./candidate.js";
import type { Contest } from "./confirmation.js";
import type { Racer } from "./racer.js";
import { FEWEST_RUNS, isClearlyBehind, type Local, screen, type Screened, type Screening } from "./screening.js";
import { isSimpler, type Option, optionIn, type Shortlist } from "./shortlist.js";

/** The options of one slot that are due to run, the most promising first. */
export interface Entry {
  readonly list: Shortlist;
  readonly options: readonly Option[];
}

export interface Filled {
  readonly choice: Candidate;
  /** The best on each instance. */
  readonly each: readonly Candidate[];
  /** `order` has a slot's candidates as they were screened, and `again` the best of them in a later choice. */
  readonly slots: readonly (Entry & { order: readonly Candidate[]; again: readonly Candidate[] })[];
}

/** So many of the first slot's best are screened again if a later slot has changed, for this share of a slot's money. */
const [SCREENED_AGAIN, WEIGHT_AGAIN] = [4, 0.5];
/** The rivals in a slot that get as many fresh runs as the first does, where there is one slot, and where there are more. */
const NEAREST = [3, 2];

/** Starts from `favourite`. `reserve` is what one slot's least screening takes. */
export async function fillSlots(
  racer: Racer,
  candidates: Candidates,
  favourite: SetUp,
  entries: readonly Entry[],
  { locals, money, reserve, mostRuns }: Omit<Screening, "entrants">,
): Promise<Filled> {
  const floor = racer.left - money;
  const open = entries.filter(({ options }) => options.length > 1);
  let weights = open.length + (open.length > 1 ? WEIGHT_AGAIN : 0);
  let [choice, each] = [candidates.of(favourite), racer.instances.map(() => candidates.of(favourite))];

  async function pass({ list, options }: Entry, weight: number, toCome: number): Promise<Screened["order"]> {
    const entrants = options.map((option) => candidates.of({ ...choice.setUp, [list.slot]: option }));
    if (entrants.length === 1 && open.length > 0) return entrants;
    const screened = await screen(racer, {
      entrants,
      locals: locals.filter(({ candidate }: Local) => !entrants.includes(candidate)),
      money: ((racer.left - floor) * weight) / Math.max(weight, weights),
      reserve: reserve * (1 + toCome),
      mostRuns,
    });
    weights -= weight;
    [choice, each] = [screened.order[0], [...screened.each]];
    return screened.order;
  }

  const slots: Filled["slots"][number][] = [];
  for (const [i, entry] of entries.entries())
    slots.push({ ...entry, order: await pass(entry, 1, entries.length - 1 - i), again: [] });
  const [first] = slots;
  const least = racer.prices.ofRound([choice.setUp, first.order[0].setUp], candidates.evaluations, FEWEST_RUNS);
  if (open.length > 1 && first.order[0] !== choice && racer.left - least >= Math.max(floor, reserve)) {
    const ranked = first.order.map(({ setUp }) => optionIn(setUp, first.list.slot));
    const options = ranked.filter((option, place) => place < SCREENED_AGAIN || isSimpler(option, ranked[0]));
    slots[0] = { ...first, again: await pass({ ...first, options }, WEIGHT_AGAIN, 0) };
  }
  return { choice, each, slots };
}

/** A simpler option that may tie is among the near ones, so that it can be named. */
export function contestOf({ choice, each, slots }: Filled, candidates: Candidates, on: readonly Instance[]): Contest {
  const [near, far] = [new Set<Candidate>(), new Set<Candidate>()];
  const bySlot = slots.toReversed().map(({ list: { slot }, order, again }) => {
    const rivals = distinct(
      [...again, ...order].flatMap((screened) => {
        const rival = candidates.of({ ...choice.setUp, [slot]: optionIn(screened.setUp, slot) });
        if (rival === choice) return [];
        const hasRun = rival.count(on) > 0;
        if (isClearlyBehind(hasRun ? rival : screened, [hasRun ? choice : order[0]], on)) far.add(rival);
        return [rival];
      }),
    );
    const simpler = rivals.find(
      (rival) => !far.has(rival) && isSimpler(optionIn(rival.setUp, slot), optionIn(choice.setUp, slot)),
    );
    const inTurn = distinct([...rivals.slice(0, 1), ...(simpler ? [simpler] : []), ...rivals]);
    for (const rival of inTurn.slice(0, NEAREST[Math.sign(slots.length - 1)])) if (!far.has(rival)) near.add(rival);
    return inTurn;
  });
  const longest = Math.max(...bySlot.map(({ length }) => length));
  const rivals = Array.from({ length: longest }, (_, place) => bySlot.flatMap((own) => own[place] ?? [])).flat();
  return { order: [choice, ...rivals], each, near, far };
}
