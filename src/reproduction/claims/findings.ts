// The kinds of statement that the paper's claims come down to, each decided by its test and by ours.
import type { Algorithm } from "../../algorithms/registry.js";
import type { ExperimentResult } from "../../experiment/result.js";
import { rankSumTest, SIGNIFICANCE } from "../../stats/rank-sum.js";
import { grouped, listInWords, rounded } from "../../support/words.js";
import { OUR_TEST, PAPERS_TEST, type Test, winsOf } from "./significance.js";

/** One testable part of a claim. */
export interface ClaimPart {
  problem: string;
  algorithm: Algorithm;
  /** By our test. */
  holds: boolean;
  /** By the paper's test. */
  holdsByPaper: boolean;
  /** The figures, in a sentence. Where it names one pair of several, that is the one that decides our test. */
  figures: string;
  /** The p that decides our test, after any adjustment. */
  p: number;
  /** The p that decides the paper's test. */
  pByPaper: number;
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

export type Finding = Omit<ClaimPart, "problem" | "algorithm">;

/** The question is whether the first lies lower. */
type Pair = readonly [ExperimentResult, ExperimentResult];

/** An operator has stalled if no more than this share of its runs still improve. */
const STALLED = 0.1;
const CLEAR = 0.001;

const isSignificant = (p: number): boolean => p < SIGNIFICANCE;
const meanOf = ({ operator, mean }: ExperimentResult): string => `${operator} ${rounded(mean, 4)}`;
const leadOf = ([a, b]: Pair): number => b.mean - a.mean;
const psOf = (test: Test, pairs: readonly Pair[]): number[] => pairs.map(([a, b]) => test.pLower(a.values, b.values));

const pairInWords = ([a, b]: Pair): string =>
  `${meanOf(a)}, ${meanOf(b)}; the first is ahead on ${winsOf(a.values, b.values)} instances and behind on ${winsOf(b.values, a.values)}.`;

function pairsAt(runs: Runs, firsts: readonly string[], seconds: readonly string[], length: number): Pair[] {
  return firsts.flatMap((first) =>
    seconds.map((second): Pair => [runs.cell(first, length), runs.cell(second, length)]),
  );
}

function underBothTests(pOf: (test: Test) => number, holdsAt: (p: number) => boolean, figures: string): Finding {
  const [p, pByPaper] = [pOf(OUR_TEST), pOf(PAPERS_TEST)];
  return { holds: holdsAt(p), holdsByPaper: holdsAt(pByPaper), figures, p, pByPaper };
}

function countsInWords(countBy: (test: Test) => number, of: number): string {
  return `${countBy(PAPERS_TEST)} of ${of} by the paper's test, and ${countBy(OUR_TEST)} by ours`;
}

/** Every comparison must succeed, so the weakest decides, and none needs adjusting. */
const weakestP = (test: Test, pairs: readonly Pair[]): number => Math.max(...psOf(test, pairs));

export function allBeat(runs: Runs, winners: readonly string[], losers: readonly string[], length: number): Finding {
  const pairs = pairsAt(runs, winners, losers, length);
  const ps = psOf(OUR_TEST, pairs);
  const weakest = Math.max(...ps);
  // Among pairs that all differ clearly, p says little about which is closest.
  const doubtful = pairs.filter((_, i) => weakest < CLEAR || ps[i] === weakest);
  const [closest] = doubtful.toSorted((x, y) => leadOf(x) - leadOf(y));
  const figures = `At ${grouped(length)}${pairs.length > 1 ? ", the closest pair" : ""}: ${pairInWords(closest)}`;
  return underBothTests((test) => weakestP(test, pairs), isSignificant, figures);
}

/** In the longest runs, which also pick the best of `winners`. */
export function bestBeats(runs: Runs, winners: readonly string[], losers: readonly string[]): Finding {
  const { longest } = runs;
  const [best] = winners.toSorted((a, b) => runs.cell(a, longest).mean - runs.cell(b, longest).mean);
  const pOf = (test: Test, name: string): number =>
    test.afterChoice(weakestP(test, pairsAt(runs, [name], losers, longest)), winners.length);
  const ahead = countsInWords(
    (test) => winners.filter((name) => isSignificant(pOf(test, name))).length,
    winners.length,
  );
  const figures = `${allBeat(runs, [best], losers, longest).figures} Settings that beat all the others: ${ahead}.`;
  return underBothTests((test) => pOf(test, best), isSignificant, figures);
}

/** Holds if no comparison shows a lead. Each lists the pairs in which one would count, and `what` names such a lead. */
function noneLeads(comparisons: readonly (readonly Pair[])[], what: string): Finding {
  const pairs = comparisons.flat();
  const ps = psOf(OUR_TEST, pairs);
  const effects = pairs.map(([a, b]) => rankSumTest(a.values, b.values).effect);
  const [strongest] = ps.map((_, i) => i).toSorted((i, j) => ps[i] - ps[j] || effects[j] - effects[i]);
  const adjustedBy = (test: Test): readonly number[] =>
    test.adjusted(comparisons.map((ways) => Math.min(...psOf(test, ways))));
  const counts = countsInWords((test) => adjustedBy(test).filter(isSignificant).length, comparisons.length);
  return underBothTests(
    (test) => Math.min(...adjustedBy(test)),
    (p) => !isSignificant(p),
    `Comparisons in which ${what}: ${counts}. The strongest case, at ${grouped(pairs[strongest][0].evaluations)}: ${pairInWords(pairs[strongest])}`,
  );
}

/** At any length. */
export function noneBeats(
  runs: Runs,
  challengers: readonly string[],
  holders: readonly string[],
  what: string,
): Finding {
  const pairs = runs.lengths.flatMap((length) => pairsAt(runs, challengers, holders, length));
  const oneWay = pairs.map((pair) => [pair]);
  return noneLeads(oneWay, what);
}

/** A p is two-sided, so a pair's two directions count as one comparison. */
export function noneDiffers(runs: Runs, name: string, other: string, lengths: readonly number[]): Finding {
  const pairs = lengths.flatMap((length) => pairsAt(runs, [name], [other], length));
  const bothWays = pairs.map((pair): Pair[] => [pair, [pair[1], pair[0]]]);
  return noneLeads(bothWays, `${name} differs from ${other}`);
}

/** After `from` evaluations. An EA's readings are of one run, so the gains are those of single runs. */
export function stallsWhileOthersGain(
  runs: Runs,
  stalled: string,
  others: readonly string[],
  from = runs.lengths[runs.lengths.length - 2],
): Finding {
  const changesOf = (name: string): number[] =>
    runs.cell(name, runs.longest).values.map((value, run) => value - runs.cell(name, from).values[run]);
  const improving = (name: string): number => changesOf(name).filter((change) => change < 0).length;
  const count = runs.cell(stalled, from).runs;
  const counts = [stalled, ...others].map((name) => `${improving(name)} with ${name}`);
  return underBothTests(
    (test) => Math.max(...others.map((name) => test.pLower(changesOf(name), changesOf(stalled)))),
    (p) => improving(stalled) <= STALLED * count && isSignificant(p),
    `Runs of ${count} that improve from ${grouped(from)} to ${grouped(runs.longest)}: ${listInWords(counts)}.`,
  );
}
