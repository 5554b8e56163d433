// Trials of a user's operator, made once before any figure rests on it.
import type { DistanceModel } from "../distances/model.js";
import { isBuiltInDistance } from "../distances/registry.js";
import { PluginError } from "../support/errors.js";
import { identity, shownPermutation } from "../permutation/permutation.js";
import { createRandom, type Random, randomPermutation, shuffle } from "../random/random.js";
import { total } from "../stats/summary.js";
import type { MoveListing, OperatorModel } from "./model.js";
import { Move } from "./move.js";
import { isBuiltInOperator } from "./registry.js";

/** Draws times length: a fraction of a second. */
const MOST_WORK = 4e6;
const FIXED_STARTS = 4;
const FEWEST_DRAWS = 2000;
const DRAWS_FOR_EACH_MOVE = 40;
/** A statistic this many standard deviations out comes by chance about once in a million times. */
const BEYOND_CHANCE = 4.75;

const labelOf = ({ origin, name }: OperatorModel): string => origin?.label ?? name;

function keyOf({ size, positions, sources }: Move): string {
  let key = "";
  for (let i = 0; i < size; i++) key += `${positions[i]}<${sources[i]} `;
  return key;
}

/** Each call makes one move, from `start` or else from a fresh random permutation. */
function drawer(
  operator: OperatorModel,
  n: number,
  start?: Int32Array,
): { p: Int32Array; move: Move; draw: () => string } {
  const [p, move] = [start ?? identity(n), new Move(n)];
  const [starts, random]: Random[] = ["starts", "moves"].map((label) => createRandom(0, "trial", label));
  const draw = (): string => {
    if (!start) shuffle(p, starts);
    operator.draw(move, p, random);
    return keyOf(move);
  };
  return { p, move, draw };
}

/** Results name distances and operators side by side, so a distance may pass for either. */
export function distanceNamesakeWarnings({ name, definition, origin }: DistanceModel): string[] {
  return !definition && (isBuiltInDistance(name) || isBuiltInOperator(name))
    ? [
        `"${name}" in these results is ${origin?.label ?? "your own distance"} and not the built-in one. Give it another name.`,
      ]
    : [];
}

export function namesakeWarnings({ plugin, name, origin, distance }: OperatorModel): string[] {
  const ofDistance = distance ? distanceNamesakeWarnings(distance) : [];
  return plugin && isBuiltInOperator(name)
    ? [
        `"${name}" in these results, as a baseline too, is ${origin?.label ?? "your own operator"} and not the built-in one. Give it another name.`,
        ...ofDistance,
      ]
    : ofDistance;
}

/** Refuses an operator that never moves, and returns any doubts about one that does. */
export function checkMutate(operator: OperatorModel, n: number): string[] {
  if (!operator.plugin) return [];
  const { draw } = drawer(operator, n);
  const most = Math.ceil(Math.max(100, Math.min(20_000, MOST_WORK / n)));
  for (let tried = 1; draw() === ""; tried++) {
    if (tried < most) continue;
    throw new PluginError(
      `${labelOf(operator)}: mutate left p as it was in all of ${most} calls at n = ${n}. Change p itself, not a copy such as slice() returns.`,
    );
  }
  const [once, again] = [0, 1].map(() =>
    Array.from({ length: Math.min(20, most / 20) }, drawer(operator, n).draw).join(),
  );
  return [
    ...namesakeWarnings(operator),
    ...(once === again
      ? []
      : [
          `${labelOf(operator)}: mutate makes other moves from the same seed, so these figures cannot be repeated. Draw only from its random argument.`,
        ]),
  ];
}

/** Pearson's chi-squared test, by Wilson and Hilferty's cube root. Rare moves are pooled with their neighbours in the list. */
function fitsChances(listed: readonly number[], drawn: readonly number[]): boolean {
  const scale = total(drawn) / total(listed);
  const terms: number[] = [];
  for (let i = 0, expected = 0, found = 0; i < listed.length; i++) {
    expected += scale * listed[i];
    found += drawn[i];
    if (expected < DRAWS_FOR_EACH_MOVE / 2) continue;
    terms.push((found - expected) ** 2 / expected);
    expected = found = 0;
  }
  const variance = 2 / (9 * terms.length);
  return (
    terms.length === 0 || Math.cbrt(total(terms) / terms.length) <= 1 - variance + BEYOND_CHANCE * Math.sqrt(variance)
  );
}

function timesListed(listing: MoveListing, n: number): Map<string, number> {
  const listed = new Map<string, number>();
  const move = new Move(n);
  listing.forEach(n, move, () => listed.set(keyOf(move), (listed.get(keyOf(move)) ?? 0) + 1));
  return listed;
}

/** Refuses a list of other moves than `mutate` makes from `start`, and tells whether their chances fit too. */
function fitsListing(
  operator: OperatorModel,
  n: number,
  listed: ReadonlyMap<string, number>,
  start: Int32Array | undefined,
): boolean {
  const drawn = new Map<string, number>();
  const { p, move, draw } = drawer(operator, n, start);
  const drawMore = (draws: number): void => {
    for (let i = 0; i < draws; i++) {
      const key = draw();
      drawn.set(key, (drawn.get(key) ?? 0) + 1);
      if (key === "" || listed.has(key)) continue;
      const mutant = p.slice();
      move.apply(mutant);
      throw new PluginError(
        `${labelOf(operator)}: mutate made ${shownPermutation(mutant)} of ${shownPermutation(p)}, which is none of moves(${n}). These must rearrange positions, the same for every p. List them all; or, if it acts on elements, remove moves to have it sampled.`,
      );
    }
  };
  const thorough = Math.max(FEWEST_DRAWS, DRAWS_FOR_EACH_MOVE * total([...listed.values()]));
  const affordable = Math.max(FEWEST_DRAWS / 10, Math.ceil(MOST_WORK / n));
  drawMore(thorough <= affordable || !start ? Math.min(thorough, affordable) : affordable / FIXED_STARTS);

  const neverMade = (): number => [...listed.keys()].filter((key) => key !== "" && !drawn.has(key)).length;
  if (thorough <= affordable && neverMade() > 0) {
    drawMore(affordable);
    if (neverMade() > 0)
      throw new PluginError(
        `${labelOf(operator)}: mutate never made ${neverMade()} of the ${listed.size} different moves in moves(${n})${start ? ` from ${shownPermutation(start)}` : ""}. List only those that it makes from every p; or, if it acts on elements, remove moves to have it sampled.`,
      );
  }
  const restsUnlisted = drawn.has("") && !listed.has("");
  return (
    !restsUnlisted &&
    fitsChances(
      [...listed.values()],
      Array.from(listed.keys(), (key) => drawn.get(key) ?? 0),
    )
  );
}

/**
 * Holds `moves` against `mutate`, and refuses a list of other moves than it makes. If only their chances differ,
 * the list still serves for optima and distances. `fromIdentity` is enough where no figure looks elsewhere.
 */
export function withCheckedMoves(operator: OperatorModel, n: number, fromIdentity = false): OperatorModel {
  const { plugin, listing } = operator;
  if (!plugin || !listing || !listing.count(n) || listing.count(n) === Infinity) return operator;
  const listed = timesListed(listing, n);
  const random = createRandom(0, "trial", "fixed starts");
  // Pooled over fresh starts, moves on elements look like moves on positions. From any one start they do not.
  const starts = fromIdentity
    ? [identity(n)]
    : [undefined, ...Array.from({ length: FIXED_STARTS }, () => randomPermutation(n, random))];
  const fits = starts.map((start) => fitsListing(operator, n, listed, start)).every(Boolean);
  return fits ? operator : { ...operator, listing: { ...listing, chancesDiffer: true } };
}

/** Both trials, for figures that rest on the moves and on their chances. */
export function checkOperators(
  given: readonly OperatorModel[],
  n: number,
): { operators: OperatorModel[]; warnings: string[] } {
  const warnings = given.flatMap((operator) => checkMutate(operator, n));
  const operators = given.map((operator) => withCheckedMoves(operator, n));
  for (const operator of operators.filter(({ listing }) => listing?.chancesDiffer))
    warnings.push(
      `${labelOf(operator)}: mutate does not make the entries of moves(${n}) equally often, so figures that depend on their chances are sampled. Repeat an entry to weight it, and list the identity if it rests.`,
    );
  return { operators, warnings };
}
