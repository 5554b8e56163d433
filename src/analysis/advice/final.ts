// At each length, the algorithms' choices meet each other and the user's present set-up, on runs that decided nothing before.
import { algorithmOf } from "../../algorithms/registry.js";
import { keyOfSetUp, type SetUp } from "../../algorithms/set-up.js";
import { SIGNIFICANCE } from "../../stats/rank-sum.js";
import { pAbove, standardScore } from "../../stats/stratified.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { byMeanRank, Candidate, Candidates, type Instance, strataOf } from "./candidate.js";
import { type Order, ordersOn, type Racer } from "./racer.js";
import { choiceOn, type Decided } from "./row.js";
import { FEWEST_RUNS, screen } from "./screening.js";

/** The final of one length, on one instance or on all. */
export interface Final {
  readonly evaluations: number;
  readonly instances: readonly Instance[];
  /** Each algorithm's choice, the best first: with the runs of its own race, and with those of the final. */
  finalists: readonly { raced: Candidate; fresh: Candidate }[];
  readonly present: Candidate;
  /** Set where the fresh runs put another ahead of the one that was chosen, and so chose it. */
  isOverturned: boolean;
  /** Where a run cannot stand for a shorter one: the best set-up at lengths that halve, the shortest first. */
  shorter: readonly Candidate[];
}

/** The shares of the purse for telling close finalists apart, and for the shorter runs that time annealing. */
const [SHARE_TO_CHOOSE, SHARE_FOR_SHORTER] = [0.2, 0.1];
const SHARE_BELOW_LONGEST = 0.25;
/** The choice for longer runs stays unless it trails by so many standard errors, since one answer is plainer than two. */
const HARDLY_BEHIND = 0.5;
const [MOST_HALVINGS, SHORTEST] = [12, 10];

/** Where the races' own runs leave the best in doubt, the finalists get more. */
async function separate(racer: Racer, lengths: readonly Decided[][], mostRuns: number): Promise<void> {
  const { instances } = racer;
  const floor = (1 - SHARE_TO_CHOOSE) * racer.left;
  const contested = lengths.filter(({ length }) => length > 1);
  for (const [i, cells] of contested.entries()) {
    const money = (racer.left - floor) / (contested.length - i);
    const entrants = cells.map((cell) => choiceOn(cell, instances));
    await screen(racer, { entrants, locals: [], money, reserve: floor, mostRuns });
  }
}

function ranked(cells: readonly Decided[], instances: readonly Instance[], longer?: SetUp): Candidate[] {
  const order = byMeanRank(
    cells.map((cell) => choiceOn(cell, instances)),
    instances,
  );
  const same = order.find(({ setUp }) => longer && keyOfSetUp(setUp) === keyOfSetUp(longer));
  const lag = same && standardScore(strataOf(instances, (on) => [same.costs(on), order[0].costs(on)]));
  return same && (lag ?? 0) < HARDLY_BEHIND ? distinct([same, ...order]) : order;
}

/** Puts first a finalist whose fresh runs are significantly better than the chosen one's. */
export function overturn(final: Final): void {
  const { instances, finalists } = final;
  const [first, ...rivals] = finalists;
  const chances = rivals.map(({ fresh }) =>
    pAbove(strataOf(instances, (on) => [first.fresh.costs(on), fresh.costs(on)])),
  );
  const least = Math.min(...chances);
  if (least * rivals.length >= SIGNIFICANCE || rivals.length === 0) return;
  final.finalists = distinct([rivals[chances.indexOf(least)], ...finalists]);
  final.isOverturned = true;
}

/** One run of each candidate on each instance that needs it, in groups that are paid for together. */
function groupsOf(finals: readonly Final[], needed: (final: Final) => [group: string, Candidate][]): Order[][] {
  const seen = new Map<Candidate, Set<Instance>>();
  const orders = finals.flatMap((final) =>
    needed(final).flatMap(([group, candidate]) => {
      const known = seen.get(candidate) ?? new Set();
      const unseen = final.instances.filter((instance) => !known.has(instance));
      seen.set(candidate, new Set([...known, ...unseen]));
      return ordersOn(unseen, candidate, 1).map((order) => ({ ...order, group: `${final.evaluations} ${group}` }));
    }),
  );
  return groupBy(orders, ({ group }) => group);
}

/** For each group of instances in `scopes`, the short lengths first. */
export async function runFinals(
  racer: Racer,
  decided: readonly Decided[],
  scopes: readonly (readonly Instance[])[],
  present: SetUp,
  mostRuns: number,
): Promise<Final[][]> {
  const lengths = groupBy(decided, ({ cell }) => cell.evaluations).toSorted(
    ([a], [b]) => a.cell.evaluations - b.cell.evaluations,
  );
  await separate(racer, lengths, mostRuns);
  const entries = lengths.map(([{ cell }]) => new Candidates(cell.evaluations, "final"));
  const finals = scopes.map((instances) =>
    lengths.reduceRight((longer: Final[], cells, i): Final[] => {
      const order = ranked(cells, instances, longer.at(0)?.finalists[0].raced.setUp);
      const finalists = order.map((raced) => ({ raced, fresh: entries[i].of(raced.setUp) }));
      const { evaluations } = entries[i];
      const final = { evaluations, instances, finalists, present: entries[i].of(present) };
      return [{ ...final, isOverturned: false, shorter: [] }, ...longer];
    }, []),
  );

  const { length: count } = racer.instances;
  const runs = [Math.ceil(FEWEST_RUNS / count), Math.max(FEWEST_RUNS, Math.ceil(mostRuns / count))];
  const all = finals.flat();
  const needed = (final: Final): [string, Candidate][] => [
    ["present", final.present],
    ...final.finalists.map(({ fresh }): [string, Candidate] => [fresh.setUp.algorithm, fresh]),
  ];
  const needsShorter = ({ finalists }: Final): boolean =>
    algorithmOf(finalists[0].fresh.setUp.algorithm).dependsOnLength;
  const kept = all.some(needsShorter) ? SHARE_FOR_SHORTER * racer.purse : 0;
  // The shorter runs come first, since they show which set-ups finish early and so cost less.
  const longest = finals.flatMap((own) => own.slice(-1));
  const others = all.filter((final) => !longest.includes(final));
  await racer.spend("fresh", groupsOf(others, needed), SHARE_BELOW_LONGEST * (racer.left - kept), runs);
  await racer.spend("fresh", groupsOf(longest, needed), racer.left - kept, runs);
  all.forEach(overturn);

  const made = new Map<Candidate, Candidate[]>();
  for (const final of all.filter(needsShorter)) {
    const { fresh } = final.finalists[0];
    const halves = Array.from({ length: MOST_HALVINGS }, (_, i) => fresh.evaluations / 2 ** (MOST_HALVINGS - i));
    const shorter = halves.filter((half) => half >= SHORTEST).map((half) => Math.round(half));
    final.shorter = made.get(fresh) ?? shorter.map((length) => new Candidate(fresh.setUp, length, "final"));
    made.set(fresh, [...final.shorter]);
  }
  const ofShorter = groupsOf(all, ({ shorter }) => shorter.map((candidate) => ["shorter", candidate]));
  await racer.spend("fresh", ofShorter, racer.left, runs);
  return finals;
}
