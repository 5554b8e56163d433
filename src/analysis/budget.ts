// Sizes every sample from estimates of its cost, in nanoseconds. A clock would make results unrepeatable.
import type { OperatorModel } from "../operators/model.js";
import { LISTED, Move } from "../operators/move.js";
import { operatorModel } from "../operators/registry.js";
import { PAPER_FDC_OPERATORS } from "../paper/published/operators.js";
import type { ProblemModel } from "../problems/model.js";
import { trackerOf } from "../problems/trackers/full.js";
import { createRandom, randomPermutation } from "../random/random.js";
import { mean } from "../stats/summary.js";
import type { DescentRule } from "./result.js";

export const MOST_SAMPLES = 10_000_000;

const SECOND = 1e9;
const PROBES = 32;
const KERNEL_SPEEDUP = 3;
const FEWEST_RUNS = 16;

/** A descent tries every move about this many times when it takes each improvement at once. */
const SWEEPS = 12;
const ESCAPE_SWEEPS = 6;

export interface DescentPlan {
  readonly rule: DescentRule;
  readonly descents: number;
  /** Under the random rule, the most moves that one descent tries. */
  readonly tries: number;
  /** The first `chains` descents go on with `escapes` escapes each, to sample the network. */
  readonly chains: number;
  readonly escapes: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.floor(value)));
}

function toTwoDigits(count: number): number {
  return Number(count.toPrecision(2));
}

export class Budget {
  /** Users of larger problems will wait a little longer. */
  private readonly scale: number;
  private readonly efforts = new Map<OperatorModel, { draw: number; price: number }>();
  private readonly tracker;

  constructor(private readonly problem: ProblemModel) {
    this.scale = Math.max(1, Math.min(3, problem.n / 200));
    this.tracker = trackerOf(problem);
  }

  /** Random permutations, each with one move. */
  get moveSamples(): number {
    return toTwoDigits(
      clamp((0.25 * SECOND * this.scale) / (2 * this.problem.effort + 15 * this.problem.n), 100, 50_000),
    );
  }

  /** Random trajectories, and the doubling numbers of moves at which they are read. */
  trajectories(operator: OperatorModel): { trajectories: number; lags: number[] } {
    const { n, effort } = this.problem;
    const longest = Math.min(2 * n, (0.002 * SECOND) / this.effortOf(operator).draw);
    const lags = Array.from({ length: Math.max(1, Math.floor(Math.log2(longest))) }, (_, i) => 2 ** (i + 1));
    const each = (lags.length + 1) * effort + 15 * n + longest * this.effortOf(operator).draw;
    return { trajectories: toTwoDigits(clamp((0.1 * SECOND * this.scale) / each, 50, 2000)), lags };
  }

  /** The most thorough rule that still leaves enough descents. */
  descents(operator: OperatorModel, wanted?: number): DescentPlan {
    const { n } = this.problem;
    const allowance = SECOND * this.scale;
    const { draw, price } = this.effortOf(operator);
    const sweep = (operator.listing?.count(n) || Infinity) * (25 + price);
    const [best, first] = [(sweep * n) / 2, sweep * SWEEPS];
    const rule = 100 * best <= allowance ? "best" : 6 * first <= allowance ? "first" : "random";
    if (rule === "random") {
      const tries = toTwoDigits(clamp(allowance / 20 / (draw + price), 100, 200 * n * n));
      return {
        rule,
        descents: wanted ?? clamp(allowance / (tries * (draw + price)), 20, 200),
        tries,
        chains: 0,
        escapes: 0,
      };
    }
    const each = rule === "best" ? best : first;
    const descents = wanted ?? toTwoDigits(clamp(allowance / each, 10, 2000));
    const chains = Math.min(descents, rule === "best" ? 8 : 4);
    return { rule, descents, tries: 0, chains, escapes: clamp(allowance / (chains * sweep * ESCAPE_SWEEPS), 3, 200) };
  }

  /** It depends on the problem alone, so an operator's runs are the same whichever others it races. */
  get race(): { evaluations: number; runs: number } {
    const { n } = this.problem;
    const efforts = PAPER_FDC_OPERATORS.map((name) => this.effortOf(operatorModel(name))).map(
      ({ draw, price }) => draw + price,
    );
    const each = mean(efforts) / (this.problem.searchLayout?.() ? KERNEL_SPEEDUP : 1);
    const affordable = (0.6 * SECOND * this.scale) / each;
    const evaluations = toTwoDigits(clamp(affordable / FEWEST_RUNS, 100, Math.max(100, 10 * n * n)));
    return { evaluations, runs: clamp(affordable / 2 / evaluations, FEWEST_RUNS, 60) };
  }

  private effortOf(operator: OperatorModel): { draw: number; price: number } {
    const known = this.efforts.get(operator);
    if (known) return known;
    const { n } = this.problem;
    const random = createRandom(0, "effort");
    const [p, move] = [randomPermutation(n, random), new Move(n)];
    const effort = { draw: operator.plugin ? 100 + 30 * n : 50, price: 0 };
    for (let i = 0; i < PROBES; i++) {
      operator.draw(move, p, random);
      effort.draw += (move.kind === LISTED ? 10 * move.size : (move.end - move.start) / 2) / PROBES;
      effort.price += this.tracker.effort(move) / PROBES;
    }
    this.efforts.set(operator, effort);
    return effort;
  }
}
