import type { DistanceModel } from "../distances/model.js";
import { multiply } from "../stats/exact.js";
import { ratio } from "../stats/ratio.js";
import { total } from "../stats/summary.js";
import type { MoveListing, OperatorModel } from "./model.js";

/** The operators of which a mix is made, or else the operator alone. */
export function partsOf(operator: OperatorModel): readonly OperatorModel[] {
  return operator.parts ?? [operator];
}

function isSamePart(a: OperatorModel, b: OperatorModel): boolean {
  if (!a.plugin && !b.plugin) return a.name === b.name;
  return a === b || (a.origin !== undefined && a.origin.url === b.origin?.url);
}

/** Each part once, with the number of times that it is named. */
export function weightedParts(parts: readonly OperatorModel[]): { part: OperatorModel; weight: number }[] {
  return parts
    .filter((part, i) => parts.findIndex((other) => isSamePart(part, other)) === i)
    .map((part) => ({ part, weight: parts.filter((other) => isSamePart(part, other)).length }));
}

function mixedListing(parts: readonly OperatorModel[]): MoveListing | undefined {
  const weighted = weightedParts(parts);
  const listings = weighted.flatMap(({ part }) => part.listing ?? []);
  const { length } = listings;
  if (length < weighted.length) return undefined;
  // A group's remainder tells its part, and its quotient the group within that part.
  return {
    count: (n) => total(listings.map((listing) => listing.count(n))),
    forEach: (n, move, visit) =>
      listings.forEach((listing, i) => listing.forEach(n, move, (group) => visit(group * length + i))),
    probability: (n, group) =>
      multiply(
        ratio(weighted[group % length].weight, parts.length),
        listings[group % length].probability(n, Math.floor(group / length)),
      ),
    ...(listings.some(({ chancesDiffer }) => chancesDiffer) && { chancesDiffer: true }),
  };
}

/** One part's distance says nothing of another's moves, so a mix has a distance only if all name the same. */
function sharedDistance([first, ...rest]: readonly OperatorModel[]): DistanceModel | undefined {
  const agrees = (part: OperatorModel): boolean =>
    isSamePart(part, first) ||
    (!!first.distance?.definition && part.distance?.definition === first.distance.definition);
  return rest.every(agrees) ? first.distance : undefined;
}

/** Why FDC is left out for an operator that has no distance. */
export function whyNoDistance({ parts }: OperatorModel): string {
  return parts
    ? "its parts share no distance; for small n, permscape fdc --edit-distance counts its moves"
    : "it names no distance; give it one, or use fdc --edit-distance";
}

/** Makes one move of one of its parts, each equally likely. A mix among them adds its own parts, as its name would. */
export function mixOf(given: readonly OperatorModel[], name = given.map((part) => part.name).join("+")): OperatorModel {
  const parts = given.flatMap(partsOf);
  const shares = weightedParts(parts).map(({ part, weight }) => `${part.name} (${weight}/${parts.length})`);
  return {
    name,
    description: `Makes one move of ${shares.join(" or ")}`,
    parts,
    ...(parts.some(({ plugin }) => plugin) && { plugin: true }),
    distance: sharedDistance(parts),
    draw: (move, p, random) => parts[random.int(parts.length)].draw(move, p, random),
    listing: mixedListing(parts),
    isMoveType: parts.every(({ isMoveType }) => isMoveType)
      ? (type) => parts.some(({ isMoveType }) => isMoveType?.(type))
      : undefined,
  };
}
