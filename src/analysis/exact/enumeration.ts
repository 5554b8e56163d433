import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import { swap } from "../../operators/classic.js";
import type { OperatorModel } from "../../operators/model.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import type { ProblemModel } from "../../problems/model.js";
import { confirmValue, MOST_CONFIRMED } from "../../problems/plugin/repeatable.js";
import { exact } from "../../stats/estimate.js";
import { range } from "../../stats/summary.js";
import { walkStage } from "../../enumeration/optima.js";
import type { CostAtlas } from "./cost-atlas.js";
import type { Ends } from "./escapes.js";
import type { Patience } from "./patience.js";
import type { PlaceSet } from "./place-set.js";
import { exactEscapes, networkFits } from "./network.js";
import { type Basins, followBasins, listOptima, type LocalOptima, numberSolutions } from "./optima.js";
import { emptyDescents, exactOneMove, scannableMoves } from "./one-move.js";
import { mergeRotations } from "./merge-rotations.js";
import { buildNetwork } from "../shapes/network.js";
import { probeNeighbours } from "./probe-task.js";
import type { AnalyzeResult, OptimaGroup } from "../result.js";
import type { OneMove } from "../sampled/one-move.js";
import type { Descents } from "./scan-task.js";

/** As much of one operator's landscape as could be found exactly. */
export interface Enumerated {
  readonly oneMove?: OneMove;
  readonly optima?: LocalOptima["figures"];
  readonly basins?: Basins["figures"];
  readonly optimaPlaces?: PlaceSet;
  readonly ends?: Ends;
  readonly groups?: OptimaGroup[];
  readonly network?: ReturnType<typeof buildNetwork>;
}

/** Where at least this share of all permutations are neighbours, the best of them is found quickly from the top. */
const DENSE_NEIGHBOURHOOD = 0.05;

/** On a wide plateau even that is slow, and only the optima themselves are found. */
const MOST_TESTS_EACH = 25;
/** Where nearly all permutations are optima, not even they are found within this many tests in all. */
const MOST_TESTS_OF_OPTIMA = 1e8;

/** What the measures need of the optima and basins, whose arrays are too large to keep for every operator. */
function keptOf({ figures, places }: LocalOptima, basins?: Basins): Enumerated {
  return {
    optima: figures,
    optimaPlaces: places,
    ...(basins && { basins: basins.figures, groups: basins.groups, ends: { places, sizes: basins.sizes } }),
  };
}

/** The exact measures, over an atlas of every permutation's cost. */
export class Enumeration {
  private ofSwap?: Int32Array;

  /** With `insist`, a measure is exact wherever it can be, however long that takes. */
  constructor(
    private readonly problem: ProblemModel,
    readonly atlas: CostAtlas,
    private readonly insist: boolean,
    private readonly runner: Runner,
  ) {}

  get density(): AnalyzeResult["density"] {
    const { mean, variance, counts } = this.atlas.spread;
    return { method: "exact", bins: this.atlas.bins, counts, mean: exact(mean), sd: Math.sqrt(variance) };
  }

  /** The least and greatest objective. */
  get extremes(): { least: number; greatest: number } {
    const { order, costs, sign } = this.atlas;
    const [least, greatest] = range([order[0], order[order.length - 1]].map((index) => sign * costs[index]));
    return { least, greatest };
  }

  get best(): AnalyzeResult["best"] {
    const { problem } = this;
    const { order, tiesTo, costs, sign } = this.atlas;
    const count = tiesTo[order[0]];
    const layout = new AtlasLayout(problem.n);
    const solution = layout.permutationAt(order[0]);
    const optima = Array.from(order.subarray(0, Math.min(count, MOST_CONFIRMED)), (index) =>
      layout.permutationAt(index),
    );
    confirmValue(problem, optima, sign * costs[order[0]]);
    const distinctTours = problem.symmetry ? numberSolutions(problem, order.subarray(0, count)).solutionCount : null;
    const value = problem.value(solution) + 0;
    return {
      value,
      tolerance: problem.tolerance(value),
      solution: Array.from(solution),
      proven: true,
      count,
      distinctTours,
    };
  }

  async enumerate(operator: OperatorModel, patience: Patience = "usual"): Promise<Enumerated> {
    const { problem, atlas, insist, runner } = this;
    const moves = scannableMoves(operator, problem.n, insist ? "endless" : patience);
    if (!moves) return this.probe(operator);
    const { descents, ...oneMove } = await exactOneMove(problem, operator.name, moves, atlas, runner);
    if (operator === swap) this.ofSwap = descents.next;
    const optima = listOptima(problem, atlas, descents);
    const basins = followBasins(atlas, descents, optima);
    const knowsChances = !operator.listing?.chancesDiffer;
    const escapes =
      knowsChances && networkFits(optima, moves.length, insist)
        ? await exactEscapes(problem, operator.name, moves, atlas, optima, basins, runner)
        : undefined;
    return {
      oneMove: knowsChances ? oneMove : undefined,
      ...keptOf(optima, basins),
      network: escapes && mergeRotations(buildNetwork("exact", escapes).network, optima.solutions),
    };
  }

  /** Cycle mutation and scramble can make every swap, so only swap's local optima can be theirs. */
  private async probe(operator: OperatorModel): Promise<Enumerated> {
    const { problem, atlas } = this;
    const size = atlas.costs.length;
    const isDense = (operator.listing?.count(problem.n) ?? 0) >= DENSE_NEIGHBOURHOOD * size;
    if (!operator.distanceMarksMoves || !(isDense || operator.cycleLength)) return {};
    const descents = emptyDescents(size);
    const finishes = async (ofSwap?: Int32Array): Promise<boolean> => {
      const gaveUp = sharedArray(Uint8Array, 1);
      const input = {
        atlas,
        operator: operator.name,
        descents,
        ofSwap,
        gaveUp,
        testsEach: this.insist ? Infinity : ofSwap ? MOST_TESTS_OF_OPTIMA / size : MOST_TESTS_EACH,
      };
      await this.runner.run(walkStage(problem, `local optima of ${operator.name}`, probeNeighbours, input, false));
      return gaveUp[0] === 0;
    };
    const hasBestNeighbours = isDense && (await finishes());
    if (!hasBestNeighbours && !(await finishes(await this.swapDescents()))) return {};
    const optima = listOptima(problem, atlas, descents);
    const basins = hasBestNeighbours ? followBasins(atlas, descents, optima) : undefined;
    return keptOf(optima, basins);
  }

  private async swapDescents(): Promise<Descents["next"]> {
    const { problem, atlas, runner } = this;
    const moves = scannableMoves(swap, problem.n, "endless") ?? [];
    return (this.ofSwap ??= (await exactOneMove(problem, swap.name, moves, atlas, runner)).descents.next);
  }
}
