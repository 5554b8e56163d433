import type { OperatorModel } from "../operators/model.js";
import {
  EXCHANGED,
  FIRST_REVERSED,
  LISTED,
  Move,
  REVERSAL,
  SECOND_REVERSED,
  TURNED_BLOCKS,
} from "../operators/move.js";
import { identity } from "../permutation/permutation.js";
import { createXoshiro } from "../random/random.js";

/** What decides the time that a move takes. */
export interface MoveProfile {
  /** The random numbers that it draws. */
  draws: number;
  /** The positions of a listed move, or else 0. */
  listed: number;
  /** The positions of a segment move, or else 0. */
  segment: number;
  /** From its first position to its last. */
  span: number;
  /** The positions in reversed blocks. */
  reversed: number;
  /** The pairs whose order a segment move turns round. */
  pairs: number;
}

function turnedBy({ kind, start, firstEnd, secondStart, end, turns }: Move): Pick<MoveProfile, "reversed" | "pairs"> {
  if (kind === LISTED) return { reversed: 0, pairs: 0 };
  if (kind === REVERSAL) return { reversed: end - start, pairs: (end - start) ** 2 / 2 };
  const [first, gap, second] = [firstEnd - start, secondStart - firstEnd, end - secondStart];
  const passing = first * (gap + second) + gap * second;
  if (kind !== TURNED_BLOCKS) return { reversed: 0, pairs: passing };
  const [one, other] = [turns & FIRST_REVERSED ? first : 0, turns & SECOND_REVERSED ? second : 0];
  return { reversed: one + other, pairs: (one ** 2 + other ** 2) / 2 + (turns & EXCHANGED ? passing : 0) };
}

/** The mean of a figure over some of the operator's moves, which are the same at every call. */
export function meanOverMoves(
  operator: OperatorModel,
  n: number,
  probes: number,
  figure: (profile: MoveProfile, move: Move) => number,
): number {
  // A second stream follows the first to count its draws. A counting wrapper would slow the operator for later runs.
  const [random, follower] = [createXoshiro(0, "effort"), createXoshiro(0, "effort")];
  const lags = (): boolean => follower.state[0] !== random.state[0] || follower.state[1] !== random.state[1];
  const [p, move] = [identity(n), new Move(n)];
  let sum = 0;
  for (let i = 0; i < probes; i++) {
    operator.draw(move, p, random);
    let draws = 0;
    for (; lags(); draws++) follower.bits();
    move.enclose();
    const span = move.end - move.start;
    const [listed, segment] = move.kind === LISTED ? [move.size, 0] : [0, span];
    sum += figure({ draws, listed, segment, span, ...turnedBy(move) }, move);
  }
  return sum / probes;
}
