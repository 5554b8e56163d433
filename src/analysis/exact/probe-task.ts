import type { Task } from "../../engine/stage.js";
import { operatorModel } from "../../operators/registry.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { inverse } from "../../permutation/permutation.js";
import { type CostAtlas, tiesFrom, tiesTo } from "./cost-atlas.js";
import { atlasMoves, Neighbours, packMoves } from "./neighbours.js";
import { PlaceSet } from "./place-set.js";
import type { Descents } from "./scan-task.js";

export interface ProbeInput {
  readonly atlas: CostAtlas;
  /** A built-in operator whose distance is 1 for its moves and for nothing else. */
  readonly operator: string;
  readonly descents: Descents;
  /** The words of swap's local optima. If given, only those are tested, and any better neighbour will do. */
  readonly ofSwap?: Int32Array;
  /** The tests that a unit may spend on each permutation, and a flag that it sets if they run out. */
  readonly testsEach: number;
  readonly gaveUp: Uint8Array;
}

/** Testing one permutation by its distance costs about as much as trying this many moves. */
const MOVES_PER_TEST = 20;

/** Ties lie in lexicographic order, where long runs share a prefix that rules them all out. A prime step scatters the tests. */
const SCATTER = 1_000_003;

/** Nearly every test is of one of the best permutations, so the inverses of so many are kept. */
const MOST_LEADING = 1024;

/**
 * For neighbourhoods too large to scan. Going through all permutations from the best, the first that is
 * one move away is the best neighbour, and with many moves it comes soon.
 */
export const probeNeighbours: Task<ProbeInput, null> = {
  url: import.meta.url,
  name: "probeNeighbours",
  prepare({ atlas, operator, descents: { next, strict }, ofSwap, testsEach, gaveUp }) {
    const { n, places, order } = atlas;
    const layout = new AtlasLayout(n);
    const model = operatorModel(operator);
    const ofRelative = model.distance?.definition?.ofRelative ?? (() => 0);
    const moves = ofSwap && atlasMoves(model, n);
    const neighbours = moves && new Neighbours(layout, packMoves(moves, n));
    const candidates = ofSwap && new PlaceSet(ofSwap);
    const [p, q, positions, relative, scratch] = [n, n, n, n, n + 1].map((length) => new Int32Array(length));
    const leading = new Uint8Array(n * Math.min(MOST_LEADING, order.length));
    for (let place = 0; place * n < leading.length; place++)
      leading.set(inverse(layout.permutationAt(order[place], q), positions), place * n);
    const isNeighbour = (place: number): boolean => {
      if (place < MOST_LEADING) for (let i = 0; i < n; i++) relative[i] = leading[place * n + p[i]];
      else {
        inverse(layout.permutationAt(order[place], q), positions);
        for (let i = 0; i < n; i++) relative[i] = positions[p[i]];
      }
      return ofRelative(relative, scratch) === 1;
    };

    let testsLeft = 0;

    /** The place of a neighbour from `from` up to `to`, or -1. With `first`, it is the earliest. */
    const find = (index: number, from: number, to: number, first: boolean): number => {
      if (neighbours && (to - from) * MOVES_PER_TEST > neighbours.count) {
        neighbours.enter(Math.floor(index / layout.unitSize));
        const lane = index % layout.lanes.count;
        const head = ((index - lane) / layout.lanes.count) % layout.blocksPerUnit;
        for (let move = 0; move < neighbours.count; move++, testsLeft -= 1 / MOVES_PER_TEST) {
          const place = places[neighbours.blockStart(move, head) + neighbours.lanes(move)[lane]];
          if (place >= from && place < to) return place;
        }
        return -1;
      }
      layout.permutationAt(index, p);
      const step = first || (to - from) % SCATTER === 0 ? 1 : SCATTER;
      for (let i = 0; i < to - from; i++, testsLeft--) {
        const place = from + ((i * step) % (to - from));
        if (isNeighbour(place)) return place;
      }
      return -1;
    };
    return Promise.resolve((unit) => {
      testsLeft = testsEach * layout.unitSize;
      for (let index = unit * layout.unitSize; index < (unit + 1) * layout.unitSize; index++) {
        if (testsLeft < 0) gaveUp[0] = 1;
        if (gaveUp[0]) break;
        const better =
          candidates?.has(places[index]) === false ? layout.size : find(index, 0, tiesFrom(atlas, index), !ofSwap);
        next[index] = better < 0 ? places[index] : better;
        strict[index] = +(better < 0 && find(index, tiesFrom(atlas, index), tiesTo(atlas, index), false) < 0);
      }
      return null;
    });
  },
};
