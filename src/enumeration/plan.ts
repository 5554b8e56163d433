import type { Tier } from "../engine/tier.js";
import type { Runner } from "../engine/runner.js";
import { type Plan, type Stage, type PlannedStage, planned } from "../engine/stage.js";
import { InputError } from "../support/errors.js";
import { packProblem } from "../readers/portable.js";
import { entriesOf, UNREACHED } from "../kernel/frontier-kernel.js";
import type { OperatorModel } from "../operators/model.js";
import { Blocks } from "../permutation/blocks.js";
import { type Motions, orbitSize } from "../permutation/orbits.js";
import { unrank } from "../permutation/rank.js";
import { AtlasLayout } from "../permutation/atlas-layout.js";
import { bestMissingEdgeWarnings } from "../problems/missing-edges.js";
import { type ProblemModel, summaryOf } from "../problems/model.js";
import { probePenalties } from "../problems/penalties.js";
import { quadraticMoments } from "../problems/quadratic-moments.js";
import { labelledOf } from "../problems/stops.js";
import { createRandom, randomPermutation } from "../random/random.js";
import { exactSum, subtract } from "../stats/exact.js";
import { ratioToNumber } from "../stats/ratio.js";
import { buildEditAtlas } from "./edit-distance/edit-atlas.js";
import { measureAtlas, quickestAtlas } from "./edit-distance/measured-atlas.js";
import { publishedFdc } from "../paper/fdc.js";
import { cheapestRoute, type Column } from "./columns.js";
import { costOf, walkLength } from "./cost.js";
import { moments, type MomentsInput, type Sums } from "./moments-task.js";
import { type Optima, walkStage } from "./optima.js";
import { type ColumnOutline, type FdcOutline, FLAT_REASON } from "./result.js";
import { atlasMoments } from "./atlas-moments-task.js";
import { routeMotions } from "./symmetry.js";

/** One problem's share of an FDC job, checked and ready to run. */
export interface FdcRequest {
  readonly problem: ProblemModel;
  readonly columns: readonly Column[];
  readonly editDistance: boolean;
  readonly tier: Tier;
  /** Whether a walk may leave out permutations whose share it can prove. */
  readonly shortcuts: boolean;
  /** Doubts about its operators. */
  readonly warnings: readonly string[];
}

/** A typical cost to subtract, which keeps whole numbers whole; and the moments, where they are known. */
function centreOf(problem: ProblemModel): Pick<FdcOutline, "shift" | "known"> {
  const { form, of } = costOf(problem);
  if (!form) {
    const random = createRandom(0, "shift");
    return {
      shift: Array.from({ length: 31 }, () => of(randomPermutation(problem.n, random))).toSorted((a, b) => a - b)[15],
    };
  }
  const { mean, variance } = quadraticMoments(form, problem.n);
  const shift =
    problem.tolerance(0) === 0 && problem.tolerance(1) === 0 ? Math.round(ratioToNumber(mean)) : ratioToNumber(mean);
  return {
    shift,
    known: { mean: ratioToNumber(subtract(mean, exactSum([shift]))), variance: ratioToNumber(variance) },
  };
}

/** The request with each column on its cheapest route. The plain tier keeps the routes that it checks. */
export function routedFor(request: FdcRequest, optima: number, allowed: Motions): FdcRequest {
  const { problem, columns, tier } = request;
  // Measuring one permutation of each orbit costs what measuring all would with that many times fewer optima.
  const cheapest = (column: Column): Column =>
    cheapestRoute(column, problem, optima / orbitSize(routeMotions(column.route, allowed, problem.n), problem.n));
  return tier === "kernel" ? { ...request, columns: columns.map(cheapest) } : request;
}

/** Columns that one walk measures, and the motions that shorten it. */
export interface Walk {
  readonly motions: Motions;
  readonly columns: readonly Column[];
}

/** The columns whose route is a distance, in one walk for each symmetry, so that none holds the others back. */
export function walksFor({ problem, columns }: FdcRequest, allowed: Motions): Walk[] {
  const walks = new Map<string, Walk>();
  for (const column of columns.filter(({ route }) => route.by === "distance")) {
    const motions = routeMotions(column.route, allowed, problem.n);
    walks.set(motions.join(), { motions, columns: [...(walks.get(motions.join())?.columns ?? []), column] });
  }
  return [...walks.values()];
}

export function momentsStage(
  { problem, tier }: FdcRequest,
  { motions, columns }: Walk,
  optima: Float64Array,
  shift: number,
): Stage<MomentsInput, Sums> {
  const routes = columns.flatMap(({ route }) => (route.by === "distance" ? [route] : []));
  const input = {
    problem: packProblem(problem),
    tier,
    motions,
    optima,
    shift,
    distances: routes.map(({ distance }) => distance),
  };
  const isBuiltIn = routes.every(({ distance }) => "builtIn" in distance);
  const { brief, short } = walkLength(
    problem,
    routes.every(({ inKernel }) => inKernel) ? tier : "plain",
    (1 + optima.length * routes.length * 0.1) / orbitSize(motions, problem.n),
  );
  return { ...walkStage(problem, "correlating", moments, input, isBuiltIn && brief, motions), short };
}

function searchStage(
  { problem, tier }: FdcRequest,
  name: string,
  operator: OperatorModel,
  optima: Float64Array,
  shift: number,
  runner: Runner,
): PlannedStage {
  const purpose = `correlating ${name}`;
  return {
    key: purpose,
    units: new Blocks(problem.n).units,
    async open() {
      const { distance } = quickestAtlas(operator, problem.n, optima.length);
      const memory = await (tier === "kernel" && distance
        ? measureAtlas(distance, problem.n, optima, runner)
        : buildEditAtlas(operator, problem.n, optima, tier, runner));
      if (entriesOf(memory, new AtlasLayout(problem.n)).includes(UNREACHED)) {
        throw new InputError(
          `${operator.name} cannot reach an optimum from every permutation, so it has no edit distance. Add moves.`,
        );
      }
      return walkStage(
        problem,
        purpose,
        atlasMoments,
        { problem: packProblem(problem), tier, memory, shift },
        walkLength(problem, tier).brief,
      );
    },
  };
}

const MOST_COMPARED_OPTIMA = 200;

/** The values of evenly spaced optima, which show how far apart the tolerance has let them lie. */
function valuesOfSome({ n, value }: ProblemModel, ranks: Optima["ranks"]): number[] {
  const spaced = ranks?.filter((_, i) => i % Math.ceil(ranks.length / MOST_COMPARED_OPTIMA) === 0) ?? [];
  return Array.from(spaced, (place) => value(unrank(place, new Int32Array(n))));
}

/** Lays out the walks that remain once the optima are known. */
export function planFdc(request: FdcRequest, optima: Optima, runner: Runner): Plan<FdcOutline> {
  const { first, count, ranks, foundBy, closedUnder } = optima;
  const { problem, editDistance } = request;
  const optimum = problem.value(first) + 0;
  const found = { optimum, optima: count, solution: Array.from(first), tolerance: problem.tolerance(optimum) };
  const header = {
    command: "fdc" as const,
    ...summaryOf(problem),
    editDistance,
    shortcuts: [...foundBy],
    ...found,
    ...labelledOf(problem, first),
  };
  header.warnings.push(...bestMissingEdgeWarnings(header, optimum, true));
  header.warnings.push(...(problem.toleranceWarnings?.(optimum, valuesOfSome(problem, ranks)) ?? []));
  if (!ranks) {
    const columns = request.columns.map(({ name, distance }) => ({ name, distance, reason: FLAT_REASON }));
    return { outline: { header, columns, shift: 0 }, stages: [] };
  }

  const centre = centreOf(problem);
  const { warnings, commonSd } = probePenalties(problem, Infinity, first);
  header.warnings.push(...warnings, ...request.warnings);
  const routed = routedFor(request, count, closedUnder);
  const { columns } = routed;
  const walks = walksFor(routed, closedUnder);
  if (walks.length === 0 && !centre.known && columns.some(({ route }) => route.by === "formula"))
    walks.push({ motions: closedUnder, columns: [] });
  const stages = walks.map((walk) => planned(momentsStage(routed, walk, ranks, centre.shift)));
  const outlines = columns.map((measured): ColumnOutline => {
    const { name, distance, route, unpublished } = measured;
    const isBuiltIn = problem.data !== undefined && (route.by !== "distance" || "builtIn" in route.distance);
    const column = {
      name,
      distance,
      published: isBuiltIn && !unpublished ? publishedFdc(problem.name, distance ?? "") : undefined,
    };
    if (route.by === "distance") {
      const step = walks.findIndex((walk) => walk.columns.includes(measured));
      return { ...column, sums: { step, slot: walks[step].columns.indexOf(measured) } };
    }
    if (route.by === "formula") return column;
    if (route.by === "nothing") return { ...column, reason: route.reason };
    stages.push(searchStage(request, name, route.operator, ranks, centre.shift, runner));
    return { ...column, sums: { step: stages.length - 1, slot: 0 } };
  });
  const motions = walks.map((walk) => walk.motions);
  return { outline: { header, columns: outlines, ...centre, commonSd, motions }, stages };
}
