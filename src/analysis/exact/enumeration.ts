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
import { type CostAtlas, tiesTo } from "./cost-atlas.js";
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
import type { DescentPlan } from "../budget.js";
import { type Descent, descentBy, type GoDown } from "../sampled/descents-task.js";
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
  /** The sample that was asked for, where the basins are known and the network is not. */
  readonly descents?: Descent[];
}

/** Descents to sample. */
export interface WantedDescents {
  readonly plan: DescentPlan;
  readonly seed: number;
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

/** The exact measures, over an atlas of every permutation's cost. It takes one operator at a time. */
export class Enumeration {
  /** Every operator uses the same arrays: a shared one is freed only once every thread has collected its garbage. */
  private readonly descents: Descents;
  private readonly ends: Int32Array;
  /** The basins that those arrays hold, and the distance that marks their moves. */
  private held?: { distance: OperatorModel["distance"]; optima: LocalOptima; basins: Basins };
  private ofSwap?: PlaceSet;
  private latest: Promise<unknown> = Promise.resolve();

  /** With `insist`, a measure is exact wherever it can be, however long that takes. */
  constructor(
    private readonly problem: ProblemModel,
    readonly atlas: CostAtlas,
    private readonly insist: boolean,
    private readonly runner: Runner,
  ) {
    this.descents = emptyDescents(atlas.costs.length);
    this.ends = sharedArray(Int32Array, atlas.costs.length);
  }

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
    const { order, costs, sign } = this.atlas;
    const count = tiesTo(this.atlas, order[0]);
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

  /** Operators that are asked for at once take turns. */
  enumerate(operator: OperatorModel, patience: Patience = "usual", wanted?: WantedDescents): Promise<Enumerated> {
    const found = this.latest.then(() => this.enumerateNow(operator, patience, wanted));
    // What was found is large, and not to be kept here.
    this.latest = Promise.allSettled([found]).then(() => null);
    return found;
  }

  private async enumerateNow(
    operator: OperatorModel,
    patience: Patience,
    wanted?: WantedDescents,
  ): Promise<Enumerated> {
    const { problem, atlas, descents, insist, runner } = this;
    const moves = scannableMoves(operator, problem.n, insist ? "endless" : patience);
    if (!moves) return this.probe(operator, wanted);
    this.held = undefined;
    const oneMove = await exactOneMove(problem, operator.name, moves, atlas, descents, runner);
    const optima = listOptima(problem, atlas, descents);
    if (operator === swap) this.ofSwap = optima.places;
    const basins = followBasins(atlas, descents, optima, this.ends);
    const knowsChances = !operator.listing?.chancesDiffer;
    const escapes =
      knowsChances && networkFits(optima, moves.length, insist)
        ? await exactEscapes(problem, operator.name, moves, atlas, optima, basins, runner)
        : undefined;
    const built = escapes && buildNetwork("exact", escapes);
    return {
      oneMove: knowsChances ? oneMove : undefined,
      ...keptOf(optima, basins),
      network: built && problem.symmetry ? mergeRotations(built.network, optima.solutions) : built,
      descents: escapes ? undefined : this.lookUp(operator, optima, basins, wanted),
    };
  }

  /** The sample that best improvement would give, read from the basins. */
  private lookUp(
    operator: OperatorModel,
    { indexes }: LocalOptima,
    { ends, lengths }: Basins,
    wanted?: WantedDescents,
  ): Descent[] | undefined {
    if (!wanted || wanted.plan.rule === "random") return undefined;
    const { problem } = this;
    const { places, costs, sign } = this.atlas;
    const layout = new AtlasLayout(problem.n);
    const goDown: GoDown = (start) => {
      const place = places[layout.indexOf(start)];
      const end = indexes[ends[place]];
      return {
        solution: layout.permutationAt(end),
        value: sign * costs[end] + 0,
        cost: costs[end],
        moves: lengths[place],
      };
    };
    const { plan, seed } = wanted;
    return Array.from({ length: plan.descents }, (_, unit) => descentBy(goDown, problem, operator, plan, seed, unit));
  }

  /** Cycle mutation and scramble can make every swap, so only swap's local optima can be theirs. */
  private async probe(operator: OperatorModel, wanted?: WantedDescents): Promise<Enumerated> {
    const { problem, atlas, descents } = this;
    const { distance } = operator;
    const size = atlas.costs.length;
    const isDense = (operator.listing?.count(problem.n) ?? 0) >= DENSE_NEIGHBOURHOOD * size;
    if (!operator.distanceMarksMoves || !(isDense || operator.cycleLength)) return {};
    const finishes = async (ofSwap?: Int32Array): Promise<boolean> => {
      this.held = undefined;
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
    const isHeld = (): boolean => this.held !== undefined && this.held.distance?.definition === distance?.definition;
    if (!isHeld() && isDense && (await finishes())) {
      const optima = listOptima(problem, atlas, descents);
      this.held = { distance, optima, basins: followBasins(atlas, descents, optima, this.ends) };
    }
    if (this.held && isHeld()) {
      const { optima, basins } = this.held;
      return { ...keptOf(optima, basins), descents: this.lookUp(operator, optima, basins, wanted) };
    }
    return (await finishes((await this.swapOptima()).words)) ? keptOf(listOptima(problem, atlas, descents)) : {};
  }

  private async swapOptima(): Promise<PlaceSet> {
    const { problem, atlas, descents, runner } = this;
    if (this.ofSwap) return this.ofSwap;
    await exactOneMove(problem, swap.name, scannableMoves(swap, problem.n, "endless") ?? [], atlas, descents, runner);
    return (this.ofSwap = listOptima(problem, atlas, descents).places);
  }
}
