// The measured operators in one order, with their curves, from the advice's own runs at one length.
import { namesOf } from "../../algorithms/set-up.js";
import type { OperatorModel } from "../../operators/model.js";
import { costSign } from "../../problems/model.js";
import { estimateMean } from "../../stats/intervals.js";
import { holmAdjusted, SIGNIFICANCE } from "../../stats/rank-sum.js";
import { pAbove } from "../../stats/stratified.js";
import { mean } from "../../stats/summary.js";
import { groupBy } from "../../support/grouping.js";
import type { AnalyzeResult, Race } from "../result.js";
import { type Candidate, Candidates, type Instance, meanRanks, type Run, snapped } from "./candidate.js";
import type { GridPlan } from "./grid.js";
import { ordersOn, type Racer } from "./racer.js";
import { readingsUpTo } from "./readings.js";
import { type Decided, type Raced, type Row, setUpsOf } from "./row.js";
import { FEWEST_RUNS } from "./screening.js";

export interface RankingPlan extends GridPlan {
  /** Set where the user has asked for `mostRuns` runs of every measured operator, at the longest length. */
  readonly runsAll: boolean;
}

/** One algorithm's runs of each operator: all of them, and those whose number no result has swayed. */
interface Samples {
  readonly raced: Raced;
  readonly all: Run[][];
  readonly unswayed: Run[][];
}

const candidatesOf = ({ candidates, base }: Raced, operators: readonly OperatorModel[]): Candidate[] =>
  operators.map((operator) => candidates.of({ ...base, operator }));

/** Makes up the runs that were asked for, or as many as a budget of calls still pays for. */
async function askedSamples(
  racer: Racer,
  rows: readonly Row[],
  plan: RankingPlan,
  instance: Instance,
  operators: readonly OperatorModel[],
): Promise<Samples[] | undefined> {
  const evaluations = plan.lengths[plan.lengths.length - 1];
  const cells = rows.map(({ algorithm, decided }): Raced => {
    const [base] = setUpsOf(algorithm, operators, plan);
    const unraced = { cell: { algorithm, evaluations }, candidates: new Candidates(evaluations), base };
    return decided.find(({ cell }) => cell.evaluations === evaluations) ?? unraced;
  });
  const ordersFor = (runs: number) =>
    cells
      .flatMap((cell) => candidatesOf(cell, operators))
      .flatMap((one) => ordersOn([instance], one, Math.max(0, runs - one.count([instance]))));
  const money =
    racer.prices.allowance.unit === "calls" ? racer.left / (racer.instances.length - instance.number) : Infinity;
  let runs = plan.mostRuns;
  while (runs >= FEWEST_RUNS && racer.priceOf(ordersFor(runs)) > money) runs = Math.floor(0.9 * runs);
  if (runs < FEWEST_RUNS) return undefined;
  await racer.run("extra", ordersFor(runs));
  return cells.map((raced) => {
    const all = candidatesOf(raced, operators).map((candidate) => candidate.runsOn(instance).slice(0, runs));
    return { raced, all, unswayed: all };
  });
}

/** Of the shortest length at which most of the operators ran. */
function ownSamples(rows: readonly Row[], instance: Instance, operators: readonly OperatorModel[]): Samples[] {
  const cells = [...rows.flatMap(({ decided }) => decided), ...rows.flatMap(({ scouted }) => scouted)];
  const lengths = groupBy(cells, ({ cell }) => cell.evaluations).map((group) =>
    group.map((raced) => {
      const runsFor = (purpose?: "fresh"): Run[][] =>
        candidatesOf(raced, operators).map((one) => one.runsOn(instance, purpose));
      return { raced, all: runsFor(), unswayed: runsFor("fresh") };
    }),
  );
  const covered = (samples: readonly Samples[]): number =>
    samples.flatMap(({ all }) => all).filter(({ length }) => length > 0).length;
  return lengths.toSorted((a, b) => covered(b) - covered(a)).at(0) ?? [];
}

/** The first, and all that are not behind it. These runs may have picked it, so every pair counts as tested. */
function leadersOf(samples: readonly Samples[], order: readonly number[], instance: Instance): number[] {
  const [first, ...rest] = order;
  const costs = (runs: readonly Run[]): number[] => runs.map(({ cost }) => cost);
  const unadjusted = rest.map((other) =>
    pAbove(
      samples.map(
        ({ unswayed }) => snapped(instance, [costs(unswayed[other]), costs(unswayed[first])]) as [number[], number[]],
      ),
    ),
  );
  const adjusted = holmAdjusted(unadjusted, order.length * rest.length);
  return [first, ...rest.filter((_, i) => adjusted[i] >= SIGNIFICANCE)];
}

/** An algorithm whose own advice, at this length, puts the first behind another of the operators. */
function dissentOf(
  cells: readonly Decided[],
  first: OperatorModel,
  operators: readonly OperatorModel[],
  instance: Instance,
): Race["dissent"] {
  for (const decided of cells) {
    const [{ candidate: choice }, ...others] = decided.each[instance.number];
    const [ofFirst] = candidatesOf(decided, [first]);
    const { name } = choice.setUp.operator;
    const isBehind = others.some(({ candidate, verdict }) => candidate === ofFirst && verdict === "behind");
    if (isBehind && operators.some((operator) => operator.name === name))
      return { algorithm: decided.cell.algorithm, operator: name };
  }
  return null;
}

/**
 * By the mean rank of their runs, with each algorithm counting equally. Where that ties, as when all reach the optimum,
 * the one that was ahead on the way comes first. Any that had no run come last.
 */
export async function rankOperators(
  racer: Racer,
  rows: readonly Row[],
  plan: RankingPlan,
  instance: Instance,
  operators: readonly OperatorModel[],
): Promise<Pick<AnalyzeResult, "ranking" | "race">> {
  const asked = plan.runsAll ? await askedSamples(racer, rows, plan, instance, operators) : undefined;
  const samples = (asked ?? ownSamples(rows, instance, operators)).filter(({ all }) =>
    all.some(({ length }) => length > 0),
  );
  const evaluations = samples.at(0)?.raced.cell.evaluations ?? 0;
  const readings = evaluations > 0 ? readingsUpTo(evaluations) : [];
  const scoresAt = (reading: number): number[][] =>
    samples.map(({ all }) =>
      meanRanks(
        instance,
        all.map((runs) => runs.map(({ curve }) => curve[reading])),
      ),
    );
  const scores = readings.map((_, reading) => scoresAt(reading));
  // Rounding must not decide between equals.
  const overall = scores.map((at) =>
    operators.map((_, i) => Math.round(1e9 * mean(at.map((own, k) => (samples[k].all[i].length > 0 ? own[i] : 1))))),
  );
  const order = [...operators.keys()].toSorted((a, b) => overall.map((at) => at[a] - at[b]).findLast(Boolean) ?? 0);
  const sign = costSign(instance.problem.sense);
  const entries = samples.flatMap(({ raced, all }, k) =>
    all.flatMap((runs, i) => {
      if (runs.length === 0) return [];
      const curve = readings.map((_, reading) =>
        estimateMean(
          runs.map((run) => sign * run.curve[reading] + 0),
          instance.limits,
        ),
      );
      return [
        {
          ...namesOf({ ...raced.base, operator: operators[i] }),
          curve,
          score: scores[readings.length - 1][k][i],
        },
      ];
    }),
  );
  const counts = samples.flatMap(({ all }) => all.map(({ length }) => length)).filter(Boolean);
  const decided = rows.flatMap((row) => row.decided).filter(({ cell }) => cell.evaluations === evaluations);
  const race = {
    evaluations,
    runs: counts.length > 0 ? Math.min(...counts) : 0,
    acceptTies: plan.acceptTies,
    readings,
    entries,
    leaders: leadersOf(samples, order, instance).map((i) => operators[i].name),
    dissent: dissentOf(decided, operators[order[0]], operators, instance),
  };
  return { ranking: order.map((i) => operators[i].name), race };
}
