import type { OperatorModel } from "../../operators/model.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { createRandom } from "../../random/random.js";
import { packOperator, packProblem } from "../../readers/portable.js";
import { type Estimate, exact, missing } from "../../stats/estimate.js";
import { estimateShare } from "../../stats/intervals.js";
import { NO_CALLS } from "../budget.js";
import { descentsOf, enumeratedOf, enumerationOf } from "../evidence.js";
import { drawEnds, type Leaves, leavesByMoves, shareLeft } from "../exact/escapes.js";
import { countLeft, type Question, SHARE_DRAWN } from "../sampled/leave-task.js";
import { whyUnproven } from "../sampled/optima.js";
import { shared, type Study } from "../study.js";
import { bestOf } from "./best.js";
import type { Measure } from "./model.js";

const MOST_ENDS = 200;
/** So many ends are asked about even if not all moves can be tried at each, since an escape is often found early. */
const FEWEST_ENDS = 16;

const OPEN = "not all of the other's moves could be tried, and at one of the ends those that were found nothing better";
const ALL_ARE_NEIGHBOURS =
  "every permutation is one move away, so any but the best can be left, however unlikely that is";

/** Proven local optima at which descents from random starts end, or why there are none. */
const endsOf = shared(async (study: Study, operator: OperatorModel): Promise<Int32Array[] | string> => {
  const [atlas, { ends }] = [(await enumerationOf(study))?.atlas, await enumeratedOf(study, operator)];
  if (atlas && ends) return drawEnds(atlas, ends, MOST_ENDS, createRandom(study.seed, "escapes", operator.name));
  const { plan, descents } = await descentsOf(study, operator);
  if (descents.length === 0) return NO_CALLS;
  if (plan.rule === "random") return whyUnproven(operator);
  return descents.slice(0, study.settings.descents ?? MOST_ENDS).map(({ solution }) => solution);
});

/** The share, if it takes no further evaluation. */
async function lookedUp(study: Study, of: OperatorModel, by: OperatorModel): Promise<Estimate | undefined> {
  const atlas = (await enumerationOf(study))?.atlas;
  const [{ ends }, { optimaPlaces }] = [await enumeratedOf(study, of), await enumeratedOf(study, by)];
  const leavesAt = (asked: number): Leaves | undefined =>
    optimaPlaces
      ? (place) => !optimaPlaces.has(place)
      : atlas && leavesByMoves(atlas, by, asked, study.settings.exact === true);
  const leavesAll = ends && leavesAt(ends.sizes.length);
  if (atlas && ends && leavesAll) return exact(shareLeft(atlas, ends, leavesAll));
  const some = await endsOf(study, of);
  if (typeof some === "string") return missing("sampled", some);
  const leaves = leavesAt(some.length);
  if (!atlas || !leaves) return undefined;
  const layout = new AtlasLayout(atlas.n);
  return estimateShare(some.filter((end) => leaves(atlas.places[layout.indexOf(end)])).length, some.length);
}

/** The number of ends is fixed beforehand: those that cannot be left take longest, so stopping late would favour the rest. */
function sizeOf({ problem, budget, operators }: Study, by: OperatorModel, ends: number, pairs: number) {
  const triesPerStart = Math.ceil(problem.effort / budget.effortOfMove(by));
  const forOneEnd = Math.ceil((1 + SHARE_DRAWN) * (by.listing?.count(problem.n) || Infinity)) + triesPerStart;
  const { moves, calls } = budget.escapes(by, operators.length - 1, pairs, FEWEST_ENDS * forOneEnd);
  const tries = Math.floor(Math.min(moves + FEWEST_ENDS * triesPerStart, calls));
  const count = Math.min(ends, Math.max(FEWEST_ENDS, Math.floor(tries / forOneEnd)));
  return { count, tries, triesPerStart };
}

/** By the operator that descends, and then by the one that may leave. */
const sharesOf = shared(async (study: Study): Promise<Estimate[][]> => {
  const { problem, operators, seed, runner } = study;
  const shares = operators.map((): Estimate[] => []);
  const ends = operators.map((): Int32Array[] => []);
  const open: { of: number; by: number }[] = [];
  for (const [of, descending] of operators.entries()) {
    for (const [by, leaving] of operators.entries()) {
      if (by === of) continue;
      const known = await lookedUp(study, descending, leaving);
      shares[of][by] = known ?? missing("sampled", NO_CALLS);
      const some = known ? "" : await endsOf(study, descending);
      if (typeof some === "string") continue;
      ends[of] = some;
      open.push({ of, by });
    }
  }
  const questions = open
    .map(({ of, by }): Question => ({ of, by, ...sizeOf(study, operators[by], ends[of].length, open.length) }))
    .filter(({ count, tries, triesPerStart }) => tries > count * triesPerStart);
  const { solution, value } = await bestOf(study);
  const best = { solution: Int32Array.from(solution), value };
  const counts = await runner.run({
    label: `${problem.name}: leaving local optima`,
    task: countLeft,
    input: { problem: packProblem(problem), operators: operators.map(packOperator), ends, best, questions, seed },
    units: questions.length,
    workPerUnit: 1,
    noun: "pairs",
  });
  for (const [unit, { of, by, count }] of questions.entries())
    shares[of][by] = counts[unit] === null ? missing("sampled", OPEN) : estimateShare(counts[unit], count);
  return shares;
});

/** Which operators get out of which others' local optima. */
export const escapes = {
  async ofOperator(study, operator) {
    const shares = (await sharesOf(study))[study.operators.indexOf(operator)];
    const entries = study.operators.flatMap((other, by): [string, Estimate][] => {
      if (other === operator) return [];
      const reachesAll = other.distanceMarksMoves && other.distance?.definition?.isDiscrete && shares[by].value;
      return [[other.name, reachesAll ? { ...shares[by], caveat: ALL_ARE_NEIGHBOURS } : shares[by]]];
    });
    return { escapedBy: Object.fromEntries(entries) };
  },
} satisfies Measure;
