// Which of one operator's local optima another can leave, read from the atlas.
import type { OperatorModel } from "../../operators/model.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import type { Random } from "../../random/random.js";
import { type CostAtlas, tiesFrom } from "./cost-atlas.js";
import { atlasMoves } from "./neighbours.js";
import type { PlaceSet } from "./place-set.js";

/** Optima times moves, by default. Most optima are left by one of the first few. */
const MOST_LOOKUPS = 5e7;

/** An operator's local optima, and how many descents end at each. */
export interface Ends {
  readonly places: PlaceSet;
  readonly sizes: Int32Array;
}

/** Whether an operator has a better neighbour of the permutation at a place. */
export type Leaves = (place: number) => boolean;

/** For an operator whose own optima are not known. Undefined if its moves cannot be tried at so many places. */
export function leavesByMoves(
  atlas: CostAtlas,
  operator: OperatorModel,
  asked: number,
  insist: boolean,
): Leaves | undefined {
  const { n, order, places } = atlas;
  const moves = atlasMoves(operator, n);
  if (!moves || (!insist && asked * moves.length > MOST_LOOKUPS)) return undefined;
  const layout = new AtlasLayout(n);
  const p = new Int32Array(n);
  return (place) => {
    const better = tiesFrom(atlas, order[place]);
    if (better === 0) return false;
    layout.permutationAt(order[place], p);
    return moves.some(({ destinations }) => places[layout.indexAfter(p, destinations)] < better);
  };
}

/** Over the descents from all starts. */
export function shareLeft({ order }: CostAtlas, { places, sizes }: Ends, leaves: Leaves): number {
  let left = 0;
  places.forEach((place, optimum) => (left += leaves(place) ? sizes[optimum] : 0));
  return left / order.length;
}

/** The ends of so many descents from random starts. */
export function drawEnds(
  { n, order }: CostAtlas,
  { places, sizes }: Ends,
  count: number,
  random: Random,
): Int32Array[] {
  const layout = new AtlasLayout(n);
  const starts = Array.from({ length: count }, (_, draw) => ({ draw, start: random.int(order.length) }));
  const waiting = starts.toSorted((a, b) => b.start - a.start);
  const ends: Int32Array[] = [];
  let covered = 0;
  places.forEach((place, optimum) => {
    covered += sizes[optimum];
    for (let last = waiting.at(-1); last && last.start < covered; last = waiting.at(-1)) {
      ends[last.draw] = layout.permutationAt(order[place]);
      waiting.pop();
    }
  });
  return ends;
}
