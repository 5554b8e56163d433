import { costSign } from "../../problems/model.js";
import { listInWords, rounded } from "../../support/words.js";
import { FDC_BAND } from "../../enumeration/result.js";
import type { AnalyzeResult, OperatorLandscape } from "../result.js";
import type { Advice, Grid } from "./result.js";
import { safestSentence } from "./sentences.js";

type Evidence = Pick<AnalyzeResult, "ranking" | "operators" | "sense" | "best" | "density"> & Grid<Advice>;

interface Measure {
  readonly key: "autocorrelation" | "descentValue" | "fdc";
  /** Multiplying by this makes higher values the more favourable. */
  readonly sign: number;
  readonly praise: (value: number) => string;
  readonly title: string;
}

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

function explanation(evidence: Evidence, measures: readonly Measure[]): string {
  const winner = evidence.safest?.operator ?? "";
  const praise = measures
    .filter((measure) => favourite(evidence, measure) === winner)
    .map((measure) => measure.praise(evidence.operators[winner].figures[measure.key].value ?? 0));
  if (evidence.ranking.length === 1) return "Name more operators to compare their landscapes.";
  const hasLead = evidence.advice.some(({ operator, leaders }) => operator === winner && leaders.length === 1);
  if (praise.length > 0 && hasLead) return `The landscape explains why: ${listInWords(praise)}.`;
  const favourites = measures.map((measure) => favourite(evidence, measure));
  const others = [...new Set(favourites)].flatMap((name) =>
    name
      ? [`${name} has ${listInWords(measures.filter((_, i) => favourites[i] === name).map(({ title }) => title))}`]
      : [],
  );
  return `${hasLead ? "No single measure explains it" : "There is no lead for the landscape to explain"}${others.length > 0 ? `${hasLead ? ":" : ", though"} ${others.join(", and ")}` : ""}.`;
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
  return [safestSentence(evidence, evidence.ranking.length), explanation(evidence, Object.values(measures))];
}
