// What the objective responds to, and which operators disturb that least.
import { total } from "../../stats/summary.js";
import { listInWords } from "../../support/words.js";
import type { Feature } from "../result.js";
import { FEATURES, SHARE_WORDS } from "../shapes/feature-columns.js";
import { high, inPercent, landscapeOf, low, type Reasons } from "./claim.js";
import { partsIn } from "./lookup.js";

/** A feature is named if its share is surely above this. */
const NOTABLE = 0.05;
/** A difference of a few per cent explains nothing, even where it is exact. */
export const ABOUT_AS_GENTLE = 1.05;
const MOST_GENTLEST = 4;

/** The features that surely matter, the largest first. None where they carry a caveat, as that of a poor fit. */
export function notableFeatures({ features }: Pick<Reasons, "features">): Feature[] {
  if (!features || features.unstructured.caveat || low(features.unstructured) > 0.5) return [];
  return FEATURES.filter((feature) => low(features[feature]) > NOTABLE).toSorted(
    (a, b) => (features[b].value ?? 0) - (features[a].value ?? 0),
  );
}

export function featureSentence(reasons: Reasons): string {
  const { features } = reasons;
  if (!features || features.unstructured.value === null)
    return `What the objective responds to is not known, as ${features?.unstructured.reason ?? "it was not measured"}.`;
  if (features.unstructured.caveat)
    return `The features give no safe account of the objective, since ${features.unstructured.caveat}.`;
  if (low(features.unstructured) > 0.5)
    return `The objective is mostly unstructured (${inPercent(features.unstructured)} of its changes under moves): a small move changes it about as much as a large one.`;
  const notable = notableFeatures(reasons);
  if (notable.length === 0) return "The samples do not show what the objective responds to.";
  const [first, ...rest] = notable.map(
    (feature, i) =>
      `to ${SHARE_WORDS[feature]} (${inPercent(features[feature])}${i === 0 ? " of its changes under moves" : ""})`,
  );
  if (low(features[notable[0]]) > 0.5)
    return `The objective responds mostly ${first}${rest.length > 0 ? `, and partly ${listInWords(rest)}` : ""}.`;
  return `The objective responds ${rest.length > 0 ? "" : "partly "}${listInWords([first, ...rest])}.`;
}

/** The interval of what one move disturbs, with each notable feature weighed by its share. */
function stepOf(reasons: Reasons, name: string): { name: string; least: number; most: number } {
  const { disturbs } = landscapeOf(reasons, name);
  const sum = (end: typeof low): number =>
    total(
      notableFeatures(reasons).map((feature) => (reasons.features?.[feature].value ?? 0) * end(disturbs?.[feature])),
    );
  return { name, least: sum(low), most: sum(high) };
}

/** The operators other than mixes whose steps are known, measured in full or not. */
export function singleOperators(reasons: Reasons): string[] {
  return Object.keys({ ...reasons.operators, ...reasons.otherDisturbs }).filter(
    (name) => partsIn(reasons, name).length === 1 && stepOf(reasons, name).least >= 0,
  );
}

/** Those that no other surely beats at leaving alone what the objective responds to. None if that rules out too few. */
export function gentlest(reasons: Reasons, among: readonly string[]): string[] {
  const steps = among.map((name) => stepOf(reasons, name));
  const bar = Math.min(...steps.map(({ most }) => most));
  const names = steps.filter(({ least }) => least <= bar * ABOUT_AS_GENTLE).map(({ name }) => name);
  return names.length < among.length && names.length <= MOST_GENTLEST ? names : [];
}
