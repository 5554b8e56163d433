// Sizes every sample from estimates of its cost, in nanoseconds. A clock would make results unrepeatable.
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import { effortOfMove } from "../search/cost-model.js";
import type { DescentRule } from "./result.js";
import { callsPerPair, type MatingCounts, matingEffort } from "./sampled/matings-task.js";
import { pairEffort } from "./sampled/pairs-task.js";

export const MOST_SAMPLES = 10_000_000;

const SECOND = 1e9;
const [FEWEST_SAMPLES, USUAL_SAMPLES] = [10, 50_000];

/** Pairs of permutations, to which the features are fitted. */
export const FEWEST_PAIRS = 300;
const [PAIRS_PER_ELEMENT, USUAL_PAIRS, MOST_PAIRS] = [800, 16_000, 500_000];

/** Pairs of parents, for the crossovers. */
const [FEWEST_MATINGS, USUAL_MATINGS, MOST_MATINGS] = [100, 5000, 50_000];
/** The crossovers together get the calls of so many operators. */
export const CROSSOVER_SHARES = 3;

/** Up to this n the exact measures take only a moment. Samples would take longer, and so they get this part of their size. */
const [LONGEST_SMALL, SHARE_IF_SMALL] = [8, 0.4];

export const NO_CALLS = "the budget does not pay for it";

/** A descent tries every move about this many times when it takes each improvement at once. */
const SWEEPS = 12;
const ESCAPE_SWEEPS = 6;
const SWEEPS_IN_RESERVE = 4;

export interface DescentPlan {
  readonly rule: DescentRule;
  readonly descents: number;
  /** Under the random rule, the most moves that one descent tries. */
  readonly tries: number;
  /** The first `chains` descents go on with `escapes` escapes each, to sample the network. */
  readonly chains: number;
  readonly escapes: number;
  /** Under the other rules, a descent is cut off after trying every move this often. */
  readonly mostSweeps: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.floor(value)));
}

function orNone(samples: number): number {
  return samples < FEWEST_SAMPLES ? 0 : Math.floor(samples);
}

function toTwoDigits(count: number): number {
  return Number(count.toPrecision(2));
}

/** The shares of one operator's calls that its measures may take. */
export const CALL_SHARES = { moves: 0.175, trajectories: 0.06, descents: 0.295, gains: 0.295, escapes: 0.175 };

/** What the measures of one instance may spend. */
export interface Means {
  /** A part of the usual time, where several instances share it. */
  readonly share: number;
  /** Calls of `evaluate`: for each operator's measures, and for each measure of the whole problem. */
  readonly callsEach: number;
  /** Whether every permutation may be evaluated. */
  readonly enumerates: boolean;
}

/** A size of 0 means that the calls do not suffice for the measure. */
export class Budget {
  /** Users of larger problems will wait a little longer. */
  readonly scale: number;

  constructor(
    private readonly problem: ProblemModel,
    readonly means: Means = { share: 1, callsEach: Infinity, enumerates: true },
  ) {
    this.scale = means.share * Math.max(1, Math.min(3, problem.n / 200));
  }

  /** Whether the exact measures take only a moment. */
  get isSmall(): boolean {
    return this.means.enumerates && this.problem.n <= LONGEST_SMALL;
  }

  /** Random permutations, for a measure of the whole problem. */
  get uniformSamples(): number {
    return Math.max(2, Math.min(this.affordableSamples, Math.floor(this.means.callsEach / 2)));
  }

  /** Random permutations, each with one move. */
  get moveSamples(): number {
    return orNone(Math.min(this.affordableSamples, this.mostMoveSamples));
  }

  /** The same, for an analysis. */
  get analysedMoveSamples(): number {
    return Math.min(this.moveSamples, this.besideExact(USUAL_SAMPLES));
  }

  get mostMoveSamples(): number {
    return Math.floor((CALL_SHARES.moves * this.means.callsEach) / 2);
  }

  /** For the features. `wanted` can only add to them, since a few would say nothing. */
  pairs(wanted = 0): number {
    const usual = Math.min(USUAL_PAIRS, PAIRS_PER_ELEMENT * this.problem.n);
    const inTime = toTwoDigits(clamp((0.6 * SECOND * this.scale) / pairEffort(this.problem), 2 * FEWEST_PAIRS, usual));
    return Math.min(Math.max(inTime, wanted), MOST_PAIRS, Math.floor(this.means.callsEach));
  }

  /** For so many crossovers. Only a very large problem gets fewer pairs than usual, and limited calls evaluate fewer. */
  matings(crossovers: number, wanted = 0): MatingCounts {
    const { n, effort } = this.problem;
    const each = matingEffort(n, crossovers) + callsPerPair(crossovers) * effort;
    const inTime = toTwoDigits(clamp((10 * SECOND * this.scale) / each, FEWEST_MATINGS, USUAL_MATINGS));
    const pairs = Math.min(Math.max(inTime, wanted), MOST_MATINGS);
    const inCalls = Math.floor((CROSSOVER_SHARES * this.means.callsEach) / callsPerPair(crossovers));
    return { pairs, evaluated: inCalls < FEWEST_MATINGS ? 0 : Math.min(pairs, inCalls) };
  }

  /** For measuring what one operator's moves disturb, which calls no objective. */
  get disturbanceTime(): number {
    return 0.03 * SECOND * this.scale;
  }

  /** What one operator's gains may take, over all levels. */
  get gains(): { time: number; calls: number } {
    return { time: 0.08 * SECOND * this.scale, calls: CALL_SHARES.gains * this.means.callsEach };
  }

  /**
   * What it may take to ask whether `by`, one of so many `others`, leaves an operator's optima. All the `pairs` share
   * the time, but one that needs `toBeSure` moves for a sure answer may take longer: most stop far short of that.
   */
  escapes(by: OperatorModel, others: number, pairs: number, toBeSure: number): { moves: number; calls: number } {
    const movesIn = (seconds: number): number => (seconds * SECOND * this.scale) / this.effortOfMove(by);
    const [usual, most] = [movesIn(Math.min(0.3, 1.5 / pairs)), movesIn(Math.min(0.4, 24 / pairs))];
    return {
      moves: toBeSure > 4 * most ? usual / 4 : Math.max(usual, Math.min(toBeSure, most)),
      calls: (CALL_SHARES.escapes * this.means.callsEach) / others,
    };
  }

  /** Drawing one move, and pricing it. */
  effortOfMove(operator: OperatorModel): number {
    const { draw, price } = effortOfMove(this.problem, operator);
    return draw + price;
  }

  /** Random trajectories, and the doubling numbers of moves at which they are read. */
  trajectories(operator: OperatorModel): { trajectories: number; lags: number[] } {
    const { n, effort } = this.problem;
    const longest = Math.min(2 * n, (0.002 * SECOND) / effortOfMove(this.problem, operator).draw);
    const lags = Array.from({ length: Math.max(1, Math.floor(Math.log2(longest))) }, (_, i) => 2 ** (i + 1));
    const each = (lags.length + 1) * effort + 15 * n + longest * effortOfMove(this.problem, operator).draw;
    const inTime = toTwoDigits(clamp((0.05 * SECOND * this.scale) / each, 50, 2000));
    const inCalls = (CALL_SHARES.trajectories * this.means.callsEach) / (lags.length + 1);
    return { trajectories: orNone(Math.min(inTime, inCalls)), lags };
  }

  /** The most thorough rule that still leaves enough descents. */
  descents(operator: OperatorModel, wanted?: number): DescentPlan {
    const { n } = this.problem;
    const time = 0.4 * SECOND * this.scale;
    const calls = CALL_SHARES.descents * this.means.callsEach;
    const { draw, price } = effortOfMove(this.problem, operator);
    const moves = operator.listing?.count(n) || Infinity;
    // Where calls are limited, each descent is granted several times the sweeps that it should need, and escapes half.
    const inCalls = calls === Infinity ? Infinity : calls / (2 * SWEEPS_IN_RESERVE * (moves + 1));
    const sweeps = Math.min(time / (moves * (25 + price)), inCalls);
    const rule = 20 * n <= sweeps ? "best" : 6 * SWEEPS <= sweeps ? "first" : "random";
    if (rule === "random" || (wanted ?? 0) * Math.max(SWEEPS, n / 2) > inCalls) {
      const inTime = toTwoDigits(clamp(time / 20 / (draw + price), 100, 200 * n * n));
      const descents = wanted ?? clamp(time / (inTime * (draw + price)), 20, 200);
      const tries = Math.min(inTime, Math.floor(calls / descents) - 2);
      return {
        rule: "random",
        descents: tries < n && tries < inTime ? 0 : descents,
        tries,
        chains: 0,
        escapes: 0,
        mostSweeps: 0,
      };
    }
    const each = rule === "best" ? n / 2 : SWEEPS;
    const descents = wanted ?? clamp(sweeps / each, calls === Infinity ? 10 : 6, 2000);
    const chains = Math.min(descents, rule === "best" ? 8 : 4);
    const escapes = clamp(sweeps / 2 / (chains * ESCAPE_SWEEPS), 3, 200);
    const mostSweeps = Math.floor(calls / (descents + chains * escapes) / (moves + 1)) - 1;
    return { rule, descents, tries: 0, chains, escapes, mostSweeps };
  }

  private get affordableSamples(): number {
    const { n, effort } = this.problem;
    return toTwoDigits(clamp((0.15 * SECOND * this.scale) / (2 * effort + 15 * n), 100, USUAL_SAMPLES));
  }

  private besideExact(usual: number): number {
    return this.isSmall ? SHARE_IF_SMALL * usual : usual;
  }
}
