import type { Task } from "../../engine/stage.js";
import { operatorModel } from "../../operators/registry.js";
import { TableLayout } from "../../permutation/table-layout.js";
import type { CostTable } from "./cost-table.js";
import { Neighbours, tableMoves } from "./neighbours.js";
import type { Descents } from "./scan-task.js";

export interface ProbeInput {
  readonly table: CostTable;
  /** A built-in operator whose distance is 1 for its moves and for nothing else. */
  readonly operator: string;
  readonly descents: Descents;
  /** Swap's `next`. If given, only its local optima are tested, and any better neighbour will do. */
  readonly ofSwap?: Int32Array;
}

/** Testing one permutation by its distance costs about as much as trying this many moves. */
const MOVES_PER_TEST = 20;

/**
 * For neighbourhoods too large to scan. Going through all permutations from the best, the first that is
 * one move away is the best neighbour, and with many moves it comes soon.
 */
export const probeNeighbours: Task<ProbeInput, null> = {
  url: import.meta.url,
  name: "probeNeighbours",
  prepare({ table, operator, descents: { next, strict }, ofSwap }) {
    const { n, places, order, tiesFrom, tiesTo } = table;
    const layout = new TableLayout(n);
    const model = operatorModel(operator);
    const between = model.distance?.meter(n) ?? (() => 0);
    const moves = ofSwap && tableMoves(model, n);
    const neighbours = moves && new Neighbours(layout, moves);
    const [p, q] = [new Int32Array(n), new Int32Array(n)];

    /** The place of a neighbour from `from` up to `to`, or -1. */
    const find = (index: number, from: number, to: number): number => {
      if (neighbours && (to - from) * MOVES_PER_TEST > neighbours.moves.length) {
        const lane = index % layout.lanes.count;
        const head = ((index - lane) / layout.lanes.count) % layout.blocksPerUnit;
        for (let move = 0; move < neighbours.moves.length; move++) {
          const place = places[neighbours.blockStart(move, head) + neighbours.lanes(move)[lane]];
          if (place >= from && place < to) return place;
        }
        return -1;
      }
      layout.permutationAt(index, p);
      for (let place = from; place < to; place++)
        if (between(p, layout.permutationAt(order[place], q)) === 1) return place;
      return -1;
    };
    return Promise.resolve((unit) => {
      neighbours?.enter(unit);
      for (let index = unit * layout.unitSize; index < (unit + 1) * layout.unitSize; index++) {
        const better = ofSwap && ofSwap[index] !== places[index] ? ofSwap[index] : find(index, 0, tiesFrom[index]);
        next[index] = better < 0 ? places[index] : better;
        strict[index] = +(better < 0 && find(index, tiesFrom[index], tiesTo[index]) < 0);
      }
      return null;
    });
  },
};
