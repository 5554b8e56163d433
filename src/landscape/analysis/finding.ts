import { costSign } from "../../problems/model.js";
import { ALGORITHM_NAMES } from "../../search/algorithms.js";
import { grouped, listInWords, plural } from "../../words.js";
import { FDC_BAND } from "../fdc/result.js";
import type { AnalyzeResult, OperatorLandscape } from "./result.js";

type Evidence = Pick<AnalyzeResult, "ranking" | "operators" | "race" | "sense" | "best" | "density">;

interface Measure {
  /** Higher is more favourable. */
  readonly merit: (landscape: OperatorLandscape) => number | null;
  readonly praise: (landscape: OperatorLandscape) => string;
  readonly title: string;
}

const MOST_NAMED = 4;

const rounded = (value: number | null, digits: number): string =>
  Math.abs(value ?? 0) >= 10 ** digits ? grouped(value ?? 0) : String(Number(value?.toPrecision(digits)));

function measuresFor(sign: number): Record<"smoothness" | "descents" | "fdc", Measure> {
  const scaled = (value: number | null, factor: number): number | null => (value === null ? null : factor * value);
  return {
    smoothness: {
      merit: ({ autocorrelation }) => autocorrelation,
      praise: ({ autocorrelation }) =>
        `its landscape is the smoothest (autocorrelation ${rounded(autocorrelation, 3)})`,
      title: "the smoothest landscape",
    },
    descents: {
      merit: ({ figures }) => scaled(figures.descentValue.value, -sign),
      praise: ({ figures }) => `its descents end best (at ${rounded(figures.descentValue.value, 4)} on average)`,
      title: "the best descents",
    },
    fdc: {
      merit: ({ fdc }) => (fdc !== null && sign * fdc >= FDC_BAND ? sign * fdc : null),
      praise: ({ fdc }) => `its distance is the best guide to good solutions (FDC ${rounded(fdc, 2)})`,
      title: "the most helpful FDC",
    },
  };
}

/** The operator that a measure favours. Of equals, the one that ranks higher. */
function favourite({ ranking, operators }: Evidence, { merit }: Measure): string | undefined {
  const rated = ranking.filter((name) => merit(operators[name]) !== null);
  return rated.toSorted((a, b) => (merit(operators[b]) ?? 0) - (merit(operators[a]) ?? 0)).at(0);
}

function verdict({ ranking, race }: Evidence): string {
  const [winner, ...rivals] = race.leaders;
  const setting = `a race of ${plural(race.runs, "run")} of ${grouped(race.evaluations)} evaluations with each of two algorithms`;
  if (ranking.length === 1) return `${winner} is the only operator given, so there is nothing to rank it against.`;
  if (rivals.length === 0)
    return `${winner} suits this problem best: it wins ${setting}, significantly ahead of ${ranking[1]} and every other.`;
  const named = rivals.length > MOST_NAMED ? plural(rivals.length, "other operator") : listInWords(rivals, "or");
  return `${winner} comes first in ${setting}, but it cannot be told apart from ${named}.`;
}

function explanation(evidence: Evidence, measures: readonly Measure[]): string {
  const winner = evidence.ranking[0];
  const praise = measures
    .filter((measure) => favourite(evidence, measure) === winner)
    .map((measure) => measure.praise(evidence.operators[winner]));
  if (evidence.ranking.length === 1) return "Name more operators to compare their landscapes.";
  if (praise.length > 0) return `The landscape explains why: ${listInWords(praise)}.`;
  const others = measures.flatMap((measure) =>
    favourite(evidence, measure) ? [`${favourite(evidence, measure)} has ${measure.title}`] : [],
  );
  return `No single measure explains it${others.length > 0 ? `: ${listInWords(others)}` : ""}.`;
}

/** A rival whose EA still gains this many times as much at the end may overtake the winner. */
const STILL_GAINING = 10;

/** The best-ranked operator that is still improving under the EA when the winner has all but stopped short of the best. */
function lateImprover({ race, ranking, best, sense }: Evidence): string | undefined {
  const ending = (name: string): number[] =>
    race.entries
      .find(({ algorithm, operator }) => algorithm === "ea" && operator === name)
      ?.curve.slice(-2)
      .map(({ value }) => costSign(sense) * (value ?? 0)) ?? [];
  const [before, last] = ending(ranking[0]);
  if (!(last > costSign(sense) * best.value)) return undefined;
  return ranking.slice(1).find((name) => {
    const [theirsBefore, theirsLast] = ending(name);
    const gain = theirsBefore - theirsLast;
    return gain > STILL_GAINING * (before - last) && theirsLast - gain < last;
  });
}

function caveats(evidence: Evidence, fdc: Measure): string[] {
  const { race, ranking, operators, sense } = evidence;
  const byFdc = favourite(evidence, fdc);
  const own = operators[ranking[0]].fdc;
  const clauses: string[] = [];
  if (race.dissent)
    clauses.push(
      `the two algorithms disagree, as ${race.dissent.operator} does significantly better under ${ALGORITHM_NAMES[race.dissent.algorithm]}`,
    );
  if (byFdc !== undefined && !race.leaders.includes(byFdc))
    clauses.push(`FDC points the other way, to ${byFdc} (${rounded(operators[byFdc].fdc, 2)})`);
  else if (own !== null && costSign(sense) * own <= -FDC_BAND)
    clauses.push(`FDC points the other way, and calls its landscape deceptive (${rounded(own, 2)})`);
  const late = lateImprover(evidence);
  if (late !== undefined)
    clauses.push(`the EA has stalled with ${ranking[0]} but not with ${late}, so longer runs may rank them otherwise`);
  return clauses.length > 0 ? [`However, ${clauses.join("; and ")}.`] : [];
}

/** The answer in two or three sentences. It rests on the figures alone, never on the kind of problem. */
export function summarise(evidence: Evidence): string[] {
  const { operators, density, best } = evidence;
  if (
    Object.values(operators).every(({ figures }) => figures.neutrality.value === 1) &&
    density.bins.count === 1 &&
    Math.abs(best.value - (density.mean.value ?? 0)) <= 1e-12 * Math.abs(best.value)
  ) {
    const scope = density.method === "exact" ? "Every permutation" : "Every sampled permutation";
    return [
      `${scope} has the same objective value, so no operator can do better than another.`,
      "Check that the problem was read as you meant it.",
    ];
  }
  const measures = measuresFor(costSign(evidence.sense));
  return [verdict(evidence), explanation(evidence, Object.values(measures)), ...caveats(evidence, measures.fdc)];
}
