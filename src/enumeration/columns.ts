import type { DistanceModel } from "../distances/model.js";
import { distanceModel } from "../distances/registry.js";
import { InputError, quoted } from "../support/errors.js";
import { packDistance, type PortableDistance } from "../readers/portable.js";
import { whyNoDistance } from "../operators/mix.js";
import type { OperatorModel } from "../operators/model.js";
import { operatorModel, operatorNames } from "../operators/registry.js";
import { isInPaper } from "../paper/closed-forms.js";
import { PAPER_FDC_OPERATORS } from "../paper/operators.js";
import { LANES } from "../permutation/blocks.js";
import { LONGEST_ATLAS } from "../permutation/atlas-layout.js";
import { type ModuleOrigin, originsOf } from "../support/plugin-guard.js";
import type { ProblemModel } from "../problems/model.js";
import { searchCycleTypes } from "./edit-distance/cycle-type-search.js";
import { searchableMoves } from "./edit-distance/edit-atlas.js";
import { isOfFirstFamily } from "./stored-conventions.js";

/** How one figure of the result is computed. */
export type Route =
  /** Measure the distance to every optimum. */
  | { readonly by: "distance"; readonly distance: PortableDistance; readonly inKernel: boolean }
  /** Search outwards from all optima at once. */
  | { readonly by: "search"; readonly operator: OperatorModel }
  /** The distance is 0 at the optima and 1 elsewhere. */
  | { readonly by: "formula" }
  | { readonly by: "nothing"; readonly reason: string };

export interface Column {
  /** The operator or distance that was asked for. */
  readonly name: string;
  /** The distance that stands for it, or "edit" for a true edit distance that has no formula. */
  readonly distance: string | null;
  readonly route: Route;
  /** Set where it is known not to be the paper's operator, even if it shares a distance with one. */
  readonly unpublished?: boolean;
  /** The modules that define it. */
  readonly origins: readonly ModuleOrigin[];
}

type Routed = Omit<Column, "origins">;

function isEditDistance(distance: DistanceModel | undefined, { editDistances = [] }: OperatorModel): boolean {
  return editDistances.some((definition) => definition === distance?.definition);
}

/** An operator whose search gives a built-in distance. Stored routes name it, so the paper's must stay first. */
function operatorToSearch(distance: DistanceModel): OperatorModel | undefined {
  return [...PAPER_FDC_OPERATORS, ...operatorNames]
    .map(operatorModel)
    .find((operator) => isEditDistance(distance, operator));
}

function columnOfDistance(name: string, distance: DistanceModel, owner?: OperatorModel): Routed {
  const route: Route = {
    by: "distance",
    distance: packDistance(distance, owner),
    inKernel: distance.definition?.family !== undefined,
  };
  return { name, distance: distance.name, route };
}

function columnOfOperator(operator: OperatorModel, n: number, editDistance: boolean): Routed {
  const { name, distance, isMoveType } = operator;
  if (!editDistance || isEditDistance(distance, operator)) {
    if (distance) return columnOfDistance(name, distance, operator);
    return {
      name,
      distance: null,
      route: { by: "nothing", reason: whyNoDistance(operator) },
    };
  }
  if (isMoveType) {
    return {
      name,
      distance: "edit",
      route: { by: "distance", distance: { tabulated: searchCycleTypes(n, isMoveType) }, inKernel: true },
    };
  }
  searchableMoves(operator, n);
  return { name, distance: "edit", route: { by: "search", operator } };
}

/** Refuses what cannot be computed before any long work starts. */
export function columnsFor(
  operators: readonly OperatorModel[],
  distances: readonly DistanceModel[],
  n: number,
  editDistance: boolean,
): Column[] {
  const columns: Column[] = operators.map((operator) => ({
    ...columnOfOperator(operator, n, editDistance),
    unpublished: operator.parts !== undefined || !(operator.plugin || isInPaper(operator)),
    origins: originsOf([operator]),
  }));
  for (const distance of distances) {
    const namesake = operators.find(({ name }) => name === distance.name);
    if (!namesake) columns.push({ ...columnOfDistance(distance.name, distance), origins: originsOf([distance]) });
    else if (namesake.plugin || !distance.definition) {
      throw new InputError(
        `An operator and a distance are both named ${quoted(distance.name)}. Give each a name of its own.`,
      );
    }
  }
  return columns;
}

/** Sweeps that a search usually takes. */
const TYPICAL_SWEEPS = 5;

/** Switches to an equally exact route where that is cheaper. Costs are in passes over a block. */
export function cheapestRoute(column: Column, problem: ProblemModel, optima: number): Column {
  const { route } = column;
  if (route.by !== "distance" || !("builtIn" in route.distance)) return column;
  const distance = distanceModel(route.distance.builtIn);
  if (distance.definition?.isDiscrete) return { ...column, route: { by: "formula" } };
  const operator = operatorToSearch(distance);
  // At the largest n the atlas would break the promise of little memory.
  if (!operator || problem.n >= LONGEST_ATLAS || problem.n < 2) return column;
  const moves = operator.listing?.count(problem.n) ?? Infinity;
  const searching = TYPICAL_SWEEPS * moves + (problem.quadraticForm ? 20 : 2 * LANES);
  const measuring = isOfFirstFamily(distance.definition) ? optima / 10 : optima * LANES;
  return moves < 5000 && searching < measuring ? { ...column, route: { by: "search", operator } } : column;
}
