// The kinds of test that the paper's claims come down to. All four families are minimised.
import type { Algorithm } from "../../algorithms/registry.js";
import type { ExperimentResult } from "../../experiment/result.js";
import { holmAdjusted, rankSumTest, SIGNIFICANCE } from "../../stats/rank-sum.js";
import { signTestP } from "../../stats/sign-test.js";
import { grouped, listInWords, rounded } from "../../support/words.js";

/** One testable part of a claim. */
export interface ClaimPart {
  problem: string;
  algorithm: Algorithm;
  holds: boolean;
  /** The figures, in a sentence. */
  figures: string;
  /** The p that decides it, after any adjustment. */
  p: number;
}

/** The runs of one algorithm on one family. */
export interface Runs {
  readonly problem: string;
  readonly algorithm: Algorithm;
  /** Ascending. */
  readonly lengths: readonly number[];
  readonly longest: number;
  cell(operator: string, evaluations: number): ExperimentResult;
}

type Finding = Omit<ClaimPart, "problem" | "algorithm">;

/** An operator has stalled if no more than this share of its runs still improve. */
const STALLED = 0.1;
const CLEAR = 0.001;

const meanOf = ({ operator, mean }: ExperimentResult): string => `${operator} ${rounded(mean, 4)}`;
const byMean = (cells: ExperimentResult[]): ExperimentResult[] => cells.toSorted((a, b) => a.mean - b.mean);

const winsOf = (x: readonly number[], y: readonly number[]): number => x.filter((value, run) => value < y[run]).length;

/**
 * The p that x lies lower than y, and 1 where it leans the other way. The paper's rank-sum test is blind where instances
 * differ more than operators do. Run i of each has the same instance, so a sign test joins it, each at half the level.
 */
function pLower(x: readonly number[], y: readonly number[]): number {
  const { p, effect } = rankSumTest(x, y);
  const [wins, losses] = [winsOf(x, y), winsOf(y, x)];
  return Math.min(1, 2 * (effect > 0.5 ? p : 1), 2 * (wins > losses ? signTestP(wins, losses) : 1));
}

const pairInWords = (a: ExperimentResult, b: ExperimentResult): string =>
  `${meanOf(a)}, ${meanOf(b)}; the first is ahead on ${winsOf(a.values, b.values)} instances and behind on ${winsOf(b.values, a.values)}.`;

/** Every comparison must succeed, so the weakest decides, and none needs adjusting. */
export function allBeat(runs: Runs, winners: readonly string[], losers: readonly string[], length: number): Finding {
  const pairs = winners.flatMap((winner) =>
    losers.map((loser) => {
      const [a, b] = [runs.cell(winner, length), runs.cell(loser, length)];
      return { a, b, p: pLower(a.values, b.values) };
    }),
  );
  const p = Math.max(...pairs.map((pair) => pair.p));
  // Among pairs that all differ clearly, p says little about which is closest.
  const doubtful = pairs.filter((pair) => p < CLEAR || pair.p === p);
  const [{ a, b }] = doubtful.toSorted((x, y) => x.b.mean - x.a.mean - (y.b.mean - y.a.mean));
  const closest = pairs.length > 1 ? ", the closest pair" : "";
  return { holds: p < SIGNIFICANCE, p, figures: `At ${grouped(length)}${closest}: ${pairInWords(a, b)}` };
}

/** The same runs pick the best of `winners`, so p is multiplied by their number. */
export function bestBeats(runs: Runs, winners: readonly string[], losers: readonly string[]): Finding {
  const [best] = byMean(winners.map((name) => runs.cell(name, runs.longest)));
  const found = allBeat(runs, [best.operator], losers, runs.longest);
  const p = Math.min(1, winners.length * found.p);
  return { ...found, p, holds: p < SIGNIFICANCE };
}

/** Holds if no challenger is significantly ahead at any length, after Holm's adjustment over all of those. */
export function noneBeats(runs: Runs, challengers: readonly string[], holder: string): Finding {
  const pairs = runs.lengths.flatMap((length) =>
    challengers.map((name) => ({ a: runs.cell(name, length), b: runs.cell(holder, length) })),
  );
  const ps = pairs.map(({ a, b }) => pLower(a.values, b.values));
  const effects = pairs.map(({ a, b }) => rankSumTest(a.values, b.values).effect);
  const [strongest] = ps.map((_, i) => i).toSorted((i, j) => ps[i] - ps[j] || effects[j] - effects[i]);
  const [{ a, b }, p] = [pairs[strongest], holmAdjusted(ps)[strongest]];
  const figures = `The best case for cycles, at ${grouped(a.evaluations)}: ${pairInWords(a, b)}`;
  return { holds: p >= SIGNIFICANCE, p, figures };
}

/** Over the last tenfold of the run. An EA's readings are of one run, so the gains are those of single runs. */
export function stallsWhileOthersGain(runs: Runs, stalled: string, others: readonly string[]): Finding {
  const [from, to] = runs.lengths.slice(-2);
  const changesOf = (name: string): number[] =>
    runs.cell(name, to).values.map((value, run) => value - runs.cell(name, from).values[run]);
  const improving = (name: string): number => changesOf(name).filter((change) => change < 0).length;
  const count = runs.cell(stalled, to).runs;
  const p = Math.max(...others.map((name) => pLower(changesOf(name), changesOf(stalled))));
  const counts = [stalled, ...others].map((name) => `${improving(name)} with ${name}`);
  return {
    holds: improving(stalled) <= STALLED * count && p < SIGNIFICANCE,
    p,
    figures: `Runs of ${count} that improve from ${grouped(from)} to ${grouped(to)}: ${listInWords(counts)}.`,
  };
}
