// The operator whose worst cell is least bad. The least of several noisy losses flatters itself, so new runs measure it.
import type { OperatorModel } from "../../operators/model.js";
import type { Estimate } from "../../stats/estimate.js";
import { mean } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import type { Candidate, Instance } from "./candidate.js";
import { marginOf, meanObjective } from "./margin.js";
import { ordersOn, type Racer } from "./racer.js";
import type { Margin, Safest } from "./result.js";
import { choiceOn, type Decided } from "./row.js";
import { FEWEST_RUNS } from "./screening.js";

/** To be considered in a cell that it missed, a likely operator gets so many runs there. */
const WANTED_RUNS = 8;
/** The share of what is left that those runs may take. */
const SHARE_TO_CHOOSE = 0.35;
/** A loss is measured by up to so many times a cell's most runs, since cheap runs can narrow it. */
const CHECKS_PER_RUN = 4;

const withOperator = ({ candidates, base }: Decided, operator: OperatorModel): Candidate =>
  candidates.of({ ...base, operator });

const advisedIn = (cells: readonly Decided[], instances: readonly Instance[]): OperatorModel[] =>
  distinct(cells.map((cell) => choiceOn(cell, instances).setUp.operator).toReversed());

interface Loss extends Margin {
  readonly cell: Decided;
  readonly costs: readonly number[];
  /** Where shares mean nothing, a loss is weighed against the spread of the objective. */
  readonly inSpreads: number;
  readonly isFresh: boolean;
}

/** In each cell where the operator is not the choice: by the check's runs if there are any, and else by all. */
function lossesOf(
  operator: OperatorModel,
  cells: readonly Decided[],
  instances: readonly Instance[],
  isChecked: boolean,
): Loss[] {
  return cells.flatMap((cell) => {
    const pair = [choiceOn(cell, instances), withOperator(cell, operator)];
    if (pair[0] === pair[1]) return [];
    const isFresh = isChecked && pair.every((candidate) => candidate.count(instances, "check") > 0);
    const costsOn = (instance: Instance): [number[], number[]] => {
      const [better, worse] = pair.map((candidate) => candidate.costs(instance, isFresh ? "check" : undefined));
      return [better, worse];
    };
    const inSpreads = instances.map((instance) => {
      const [better, worse] = costsOn(instance).map(mean);
      return Math.abs(worse - better) <= instance.problem.tolerance(better)
        ? 0
        : (worse - better) / (instance.limits.scale || 1);
    });
    return [
      { cell, ...marginOf(instances, costsOn), costs: costsOn(instances[0])[1], inSpreads: mean(inSpreads), isFresh },
    ];
  });
}

const sizeOf = ({ share, inSpreads }: Loss, inShares: boolean): number =>
  inShares ? (share?.value ?? Math.sign(inSpreads) * Number.MAX_VALUE) : inSpreads;

/** Of those that ran in every cell. Among equals, the choice of the longest runs. */
function safestAmong(cells: readonly Decided[], instances: readonly Instance[]): OperatorModel | undefined {
  const operators = distinct([
    ...advisedIn(cells, instances),
    ...cells.flatMap(({ candidates }) => candidates.all.map(({ setUp }) => setUp.operator)),
  ]);
  const found = operators
    .filter((operator) => cells.every((cell) => withOperator(cell, operator).count(instances) > 0))
    .map((operator) => ({ operator, losses: lossesOf(operator, cells, instances, false) }));
  const inShares = found.some(({ losses }) => losses.every(({ share }) => share));
  const worstOf = ({ losses }: (typeof found)[number]): number =>
    Math.max(0, ...losses.map((loss) => sizeOf(loss, inShares)));
  return found.toSorted((a, b) => worstOf(a) - worstOf(b)).at(0)?.operator;
}

/** The greatest loss may be another cell's, so each end of its interval is the greatest of that end. */
function overAllCells(worst: Estimate | null, all: readonly (Estimate | null)[]): Estimate | null {
  const ends = (end: 0 | 1): number => Math.max(...all.flatMap((one) => one?.interval?.[end] ?? one?.value ?? []));
  return worst && ends(0) < ends(1) ? { ...worst, interval: [ends(0), ends(1)] } : worst;
}

function safestOf(operator: OperatorModel, cells: readonly Decided[], instances: readonly Instance[]): Safest {
  const losses = lossesOf(operator, cells, instances, true);
  const inShares = losses.every(({ share }) => share);
  const [worst] = losses.toSorted((a, b) => sizeOf(b, inShares) - sizeOf(a, inShares));
  if (!worst) return { operator: operator.name, worst: null };
  return {
    operator: operator.name,
    worst: {
      ...worst.cell.cell,
      difference: overAllCells(
        worst.difference,
        inShares ? [worst.difference] : losses.map(({ difference }) => difference),
      ),
      share: inShares
        ? overAllCells(
            worst.share,
            losses.map(({ share }) => share),
          )
        : null,
      to: choiceOn(worst.cell, instances).setUp.operator.name,
      ...(instances.length === 1 && { mean: meanObjective(instances[0], worst.costs) }),
      fresh: losses.every(({ isFresh }) => isFresh),
    },
  };
}

/** For each group of instances in `scopes`. Null where no operator could be run in every cell. */
export async function findSafest(
  racer: Racer,
  cells: readonly Decided[],
  scopes: readonly (readonly Instance[])[],
  mostRuns: number,
): Promise<(Safest | null)[]> {
  const { instances } = racer;
  if (cells.length === 0) return scopes.map(() => null);
  const spread = (runs: number): number => Math.min(mostRuns, Math.ceil(runs / instances.length));
  const missed = advisedIn(cells, instances).flatMap((operator) =>
    cells.map((cell) =>
      ordersOn(instances, withOperator(cell, operator), 1).filter(
        ({ candidate, instance }) => candidate.count([instance]) === 0,
      ),
    ),
  );
  await racer.spend("extra", missed, SHARE_TO_CHOOSE * racer.left, [spread(FEWEST_RUNS), spread(WANTED_RUNS)]);

  const chosen = scopes.map((scope) => safestAmong(cells, scope));
  const checks = cells.map((cell) =>
    instances.flatMap((instance) => {
      const pairs = scopes.flatMap((scope, i) => {
        const pair =
          chosen[i] && scope.includes(instance) ? [choiceOn(cell, scope), withOperator(cell, chosen[i])] : [];
        return pair[0] === pair[1] ? [] : pair;
      });
      return distinct(pairs).map((candidate) => ({ candidate, instance, runs: 1 }));
    }),
  );
  const isSolved = instances.every((instance) => racer.isSolved(instance)) && cells.some(({ isSettled }) => isSettled);
  await racer.spend("check", checks, racer.left, [
    FEWEST_RUNS,
    Math.ceil(((isSolved ? 1 : CHECKS_PER_RUN) * mostRuns) / instances.length) + 1,
  ]);
  return chosen.map((operator, i) => (operator ? safestOf(operator, cells, scopes[i]) : null));
}
