// Writes a round of neighbours where the search kernel reads them. assembly/search/neighbours.ts describes the records.
import type { Round } from "../algorithms/round.js";
import { BLOCKS, EXCHANGED, LISTED, Move, REVERSAL } from "../operators/move.js";
import { factorial } from "../permutation/counting.js";

/** A round of up to so many is written once, and read again. A longer one is written as it is needed, every time. */
export const MOST_NEIGHBOURS_KEPT = 2 ** 18;
const AT_A_TIME = 256;
/** Any cycle that is listed fits: there are more than 10^9 cycles of 14 elements. */
const LONGEST_RECORD = 16;

/** A round has distinct neighbours, so fewer than n!. Reserved memory sets off the garbage collector even if it is never written. */
export function feedBytes(n: number): number {
  return 2 * (LONGEST_RECORD * Math.min(MOST_NEIGHBOURS_KEPT, factorial(n)) + 1);
}

/** The first field of a record, by the constants that the kernel exports. */
export type RecordForm = "LISTED" | "REVERSED" | "BLOCKS" | "NO_MORE";

export class NeighbourFeed {
  private readonly move: Move;
  private written = 0;
  private end = 0;

  /** The round has only moves of built-in operators. */
  constructor(
    private readonly round: Round,
    n: number,
    private readonly records: Int16Array,
    private readonly forms: Readonly<Record<RecordForm, number>>,
  ) {
    this.move = new Move(n);
  }

  /** The address of the neighbours that come next. */
  more(): number {
    const { round, records } = this;
    const isKept = round.size <= MOST_NEIGHBOURS_KEPT;
    if (isKept && this.written === round.size) return records.byteOffset;
    const first = isKept ? this.end : 0;
    const count = isKept ? Math.min(AT_A_TIME, round.size - this.written) : AT_A_TIME;
    let at = first;
    for (let i = 0; i < count; i++) at = this.writeNext(at);
    records[at] = this.forms.NO_MORE;
    this.end = at;
    this.written += count;
    return records.byteOffset + 2 * first;
  }

  private writeNext(at: number): number {
    const { move, records, forms } = this;
    this.round.next(move);
    if (move.kind === LISTED) {
      records[at++] = forms.LISTED;
      records[at++] = move.size;
      for (let i = 0; i < move.size; i++) records[at++] = move.positions[i];
      return at;
    }
    records[at++] = move.kind === REVERSAL ? forms.REVERSED : forms.BLOCKS;
    records[at++] = move.kind === BLOCKS ? EXCHANGED : move.turns;
    records[at++] = move.start;
    records[at++] = move.firstEnd;
    records[at++] = move.secondStart;
    records[at++] = move.end;
    return at;
  }
}
