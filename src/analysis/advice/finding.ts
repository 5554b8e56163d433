import { costSign } from "../../problems/model.js";
import { algorithmOf } from "../../algorithms/registry.js";
import { grouped, listInWords, plural } from "../../support/words.js";
import { FDC_BAND } from "../../enumeration/result.js";
import type { AnalyzeResult, OperatorLandscape } from "../result.js";

type Evidence = Pick<AnalyzeResult, "ranking" | "operators" | "race" | "sense" | "best" | "density">;

interface Measure {
  readonly key: "autocorrelation" | "descentValue" | "fdc";
  /** Multiplying by this makes higher values the more favourable. */
  readonly sign: number;
  readonly praise: (value: number) => string;
  readonly title: string;
}

const MOST_NAMED = 4;
/** With fewer evaluations than this for each element, large moves win merely by touching more of them. */
const FEWEST_EVALUATIONS_EACH = 15;

const rounded = (value: number | null, digits: number): string =>
  Math.abs(value ?? 0) >= 10 ** digits ? grouped(value ?? 0) : String(Number(value?.toPrecision(digits)));

function measuresFor({ sense, operators }: Evidence): Record<"smoothness" | "descents" | "fdc", Measure> {
  const sign = costSign(sense);
  const proviso =
    new Set(Object.values(operators).map(({ descentRule }) => descentRule)).size > 1
      ? " of those that descend by its rule"
      : "";
  return {
    smoothness: {
      key: "autocorrelation",
      sign: 1,
      praise: (r) => `its landscape is the smoothest (autocorrelation ${rounded(r, 3)})`,
      title: "the smoothest landscape",
    },
    descents: {
      key: "descentValue",
      sign: -sign,
      praise: (mean) => `its descents end best${proviso} (at ${rounded(mean, 4)} on average)`,
      title: `the best descents${proviso}`,
    },
    fdc: {
      key: "fdc",
      sign,
      praise: (r) => `its distance is the best guide to good solutions (FDC ${rounded(r, 2)})`,
      title: "the most helpful FDC",
    },
  };
}

/** A figure's merit, and the least and most that its interval allows. Undefined figures have NaN, which wins no comparison. */
function meritOf(
  { figures }: OperatorLandscape,
  { key, sign }: Measure,
): { merit: number; least: number; most: number } {
  const { value, interval = [value ?? NaN] } = figures[key];
  const ends = interval.map((end) => sign * end);
  return { merit: sign * (value ?? NaN), least: Math.min(...ends), most: Math.max(...ends) };
}

function areComparable(a: OperatorLandscape, b: OperatorLandscape, { key }: Measure): boolean {
  if (a.figures[key].value === null || b.figures[key].value === null) return false;
  return key === "fdc"
    ? a.figures.fdc.method === b.figures.fdc.method
    : key !== "descentValue" || a.descentRule === b.descentRule;
}

/** Whether all of a's interval lies beyond all of b's, by more than rounding. */
function isAhead(a: OperatorLandscape, b: OperatorLandscape, measure: Measure): boolean {
  const { least } = meritOf(a, measure);
  const rounding = (measure.key === "descentValue" ? 4 * Number.EPSILON : 1e-12) * Math.abs(least);
  return areComparable(a, b, measure) && least - meritOf(b, measure).most > rounding;
}

/** The operator with the best figure, if it is clearly ahead of all that it can be compared with. */
function favourite({ ranking, operators }: Evidence, measure: Measure): string | undefined {
  return ranking.find((name) => {
    const own = operators[name];
    const { merit, least } = meritOf(own, measure);
    const others = ranking.filter((other) => other !== name).map((other) => operators[other]);
    const rivals = others.filter((other) => areComparable(own, other, measure));
    const isHelpful = measure.key !== "fdc" || (merit >= FDC_BAND && least > 0);
    return (
      isHelpful &&
      rivals.length > 0 &&
      rivals.every((rival) => isAhead(own, rival, measure)) &&
      !others.some((other) => meritOf(other, measure).merit > merit)
    );
  });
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
    .map((measure) => measure.praise(evidence.operators[winner].figures[measure.key].value ?? 0));
  if (evidence.ranking.length === 1) return "Name more operators to compare their landscapes.";
  const hasLead = evidence.race.leaders.length === 1;
  if (praise.length > 0 && hasLead) return `The landscape explains why: ${listInWords(praise)}.`;
  const favourites = measures.map((measure) => favourite(evidence, measure));
  const others = [...new Set(favourites)].flatMap((name) =>
    name
      ? [`${name} has ${listInWords(measures.filter((_, i) => favourites[i] === name).map(({ title }) => title))}`]
      : [],
  );
  return `${hasLead ? "No single measure explains it" : "There is no lead for the landscape to explain"}${others.length > 0 ? `${hasLead ? ":" : ", though"} ${others.join(", and ")}` : ""}.`;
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
  const { race, ranking, operators } = evidence;
  const winner = operators[ranking[0]];
  const [byFdc] = ranking
    .filter((name) => operators[name].fdc !== null)
    .toSorted((a, b) => meritOf(operators[b], fdc).merit - meritOf(operators[a], fdc).merit);
  const guide = byFdc === undefined || race.leaders.includes(byFdc) ? undefined : meritOf(operators[byFdc], fdc);
  const own = meritOf(winner, fdc);
  const clauses: string[] = [];
  if (race.dissent)
    clauses.push(
      `the two algorithms disagree, as ${race.dissent.operator} does significantly better under ${algorithmOf(race.dissent.algorithm).words}`,
    );
  if (guide && guide.merit >= FDC_BAND && guide.least > 0 && isAhead(operators[byFdc], winner, fdc))
    clauses.push(`FDC points the other way, to ${byFdc} (${rounded(operators[byFdc].fdc, 2)})`);
  else if (own.merit <= -FDC_BAND && own.most < 0)
    clauses.push(`FDC points the other way, and calls its landscape deceptive (${rounded(winner.fdc, 2)})`);
  if (race.evaluations < FEWEST_EVALUATIONS_EACH * evidence.best.solution.length)
    clauses.push(
      "the race is very short for this n and shows only the start of a search, so give it more --evaluations",
    );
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
    Math.abs(best.value - (density.mean.value ?? 0)) <= best.tolerance
  ) {
    const scope = density.method === "exact" ? "Every permutation" : "Every sampled permutation";
    return [
      `${scope} has the same objective value, so no operator can do better than another.`,
      "Check that the problem was read as you meant it.",
    ];
  }
  const measures = measuresFor(evidence);
  return [verdict(evidence), explanation(evidence, Object.values(measures)), ...caveats(evidence, measures.fdc)];
}
