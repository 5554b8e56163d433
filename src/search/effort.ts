// The coefficients are least-squares fits to the times of annealing, scaled so that swap on st70 takes 50.
import { hasKernelDraw } from "../kernel/search-kernel.js";
import { partsOf } from "../operators/mix.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel, Tracker } from "../problems/model.js";
import type { LayoutName } from "../problems/search-layout.js";
import { trackerOf } from "../problems/trackers/full.js";
import { total } from "../stats/summary.js";
import { meanOverMoves, type MoveProfile } from "./move-profile.js";

const PROBES = 256;
/** A plug-in's moves may be slow. */
const PLUGIN_PROBES = 32;

/** What every layout spends on a move, and on each random number with the work that it leads to. */
const PER_MOVE = 30;
const PER_DRAW = 13;
/** Choosing a part of a mix is a draw, and a branch that cannot be predicted. */
const PER_CHOICE = 20;
const CACHE_BYTES = 2 ** 19;

interface Shape {
  readonly name: LayoutName;
  readonly n: number;
  readonly degree: number;
  readonly edges: number;
  readonly rowBytes: number;
  /** How often the instance's size doubles that of the cache. */
  readonly distance: number;
}

type Pricing = (move: MoveProfile, shape: Shape) => number;

const tour: Pricing = ({ listed, segment }, { distance }) => 0.2 * segment + distance * (20 + 3 * listed);
const realTour: Pricing = ({ listed, segment }, { distance }) =>
  8 + listed + 0.3 * segment + distance * (38 + 9 * listed);

const PRICING: Record<LayoutName, Pricing> = {
  SYMMETRIC_TOUR: tour,
  DIRECTED_TOUR: (move, shape) => 5 + tour(move, shape) + 2 * move.reversed,
  REAL_SYMMETRIC_TOUR: realTour,
  REAL_DIRECTED_TOUR: (move, shape) => 5 + realTour(move, shape) + 6 * move.reversed,
  ASSIGNMENT: ({ listed, segment }, { n }) =>
    10 + listed * (3 + 0.57 * n + 0.45 * listed) + segment * (12 + 0.48 * n) + (segment && 30),
  REAL_ASSIGNMENT: ({ listed, segment }, { n }) => (listed + segment) * (3 + 2.1 * n),
  DENSE_GRAPH: ({ listed, segment }, { n }) => 2 * listed + 6.5 * segment + 0.235 * (listed + segment) * n,
  SPARSE_GRAPH: ({ listed, segment }, { degree, edges, distance }) =>
    4 + 3 * segment + (1.2 + 0.5 * distance) * Math.min(1.5 * (listed + segment) * degree, edges),
  ORDERING: ({ listed, segment, span, pairs }) => 15 + listed * (5 + 1.45 * span) + 0.3 * segment + 0.84 * pairs,
  REAL_ORDERING: ({ listed, segment, span, pairs }) => 20 + 1.5 * listed * span + segment + 1.25 * pairs,
  SHORT_FLOW_SHOP: ({ span }, { n, rowBytes }) => 15 + span * (5.5 + 0.024 * rowBytes) + n * (1.7 + 0.005 * rowBytes),
  LONG_FLOW_SHOP: ({ span }, { n, rowBytes }) => 35 + span * (2.4 + 0.062 * rowBytes) + 0.029 * n * rowBytes,
  REAL_FLOW_SHOP: ({ span }, { n, rowBytes }) => 25 + (0.23 * span + 0.1 * n) * rowBytes,
  // On average, a move and the jobs after it take (n + span) / 2 positions.
  SHORT_TARDINESS: ({ span }, { n, rowBytes }) => 25 + (n + span) * (4.7 + 0.012 * rowBytes),
  LONG_TARDINESS: ({ span }, { n, rowBytes }) => 35 + (n + span) * (3 + 0.045 * rowBytes),
  REAL_TARDINESS: ({ span }, { n, rowBytes }) => 25 + (n + span) * (1 + 0.14 * rowBytes),
  ONE_MACHINE: ({ span }) => 15 + 2.5 * span,
};

// Both take time in proportion to the instance, so each is made once.
const shapes = new WeakMap<object, Shape | undefined>();
const trackers = new WeakMap<object, Tracker>();

function shapeOf(problem: ProblemModel): Shape | undefined {
  if (shapes.has(problem)) return shapes.get(problem);
  const layout = problem.searchLayout?.();
  const bytes = total(layout?.parts.map(({ byteLength }) => byteLength) ?? []);
  const shape = layout && {
    name: layout.name,
    n: problem.n,
    degree: layout.degree ?? 0,
    edges: layout.edges ?? 0,
    rowBytes: layout.rowBytes ?? 0,
    distance: Math.max(0, Math.log(bytes / CACHE_BYTES) / Math.LN2),
  };
  shapes.set(problem, shape);
  return shape;
}

function effortInKernel(shape: Shape, part: OperatorModel): number {
  const price = PRICING[shape.name];
  return PER_MOVE + meanOverMoves(part, shape.n, PROBES, (move) => PER_DRAW * move.draws + price(move, shape));
}

function effortOutsideKernel(problem: ProblemModel, part: OperatorModel): number {
  const { n } = problem;
  const tracker = trackers.get(problem) ?? trackerOf(problem);
  trackers.set(problem, tracker);
  const pricing = meanOverMoves(
    part,
    n,
    part.plugin ? PLUGIN_PROBES : PROBES,
    ({ draws, segment }, move) => 30 * draws + segment + 1.3 * tracker.effort(move),
  );
  return pricing + (part.plugin ? 600 + 37 * n : 120);
}

/**
 * Roughly the nanoseconds that annealing takes for each evaluation, on the tier that `Searcher` chooses. The
 * (1+1)-EA keeps fewer moves, and takes less. It sizes races, which must not depend on a clock.
 */
export function effortPerEvaluation(problem: ProblemModel, operator: OperatorModel): number {
  const shape = hasKernelDraw(operator) ? shapeOf(problem) : undefined;
  const parts = partsOf(operator);
  const efforts = parts.map((part) => (shape ? effortInKernel(shape, part) : effortOutsideKernel(problem, part)));
  return total(efforts) / parts.length + (operator.parts ? PER_CHOICE : 0);
}
