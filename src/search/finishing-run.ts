import type { Position } from "../algorithms/position.js";
import type { Cooling, Run, Wandering } from "../algorithms/run.js";
import type { OperatorModel } from "../operators/model.js";
import { Move } from "../operators/move.js";

/** Proofs that fail are extra work, so a run may spend at most this share of its length on them. */
const PROOF_SHARE = 0.2;
/** With its proofs and its looks at the goal, a run evaluates at most this many times its length. */
export const MOST_OVERRUN = 1.21;

const MOVES_BETWEEN_LOOKS = 2048;
/** A proof is tried once the moves that failed in a row are this many times the neighbourhood. */
const PATIENCE = 3;

/** A run that stops once it can be proven that nothing better will come. Its results are those of the whole run. */
export class FinishingRun implements Run {
  /** Those of the run itself, and those of its proofs. */
  evaluations = 0;
  private made = 0;
  private finished = false;
  private idle = 0;
  private provenOpen = false;
  private readonly neighbours: number;

  /** `goal` is a cost that nothing can beat. `spare` gives a position that the run itself does not use. */
  constructor(
    private readonly run: Run,
    private readonly operator: OperatorModel,
    private readonly length: number,
    private readonly spare: () => Position,
    private readonly goal?: number,
  ) {
    // A plug-in's list of moves is checked only by sampling, which proves nothing.
    this.neighbours = (!operator.plugin && operator.listing?.count(run.best().length)) || Infinity;
  }

  climb(moves: number, acceptTies: boolean): void {
    for (const piece of this.piecesOfClimb(moves, acceptTies)) this.run.climb(piece, acceptTies);
  }

  wander(moves: number): Wandering {
    this.made += moves;
    this.evaluations += moves;
    return this.run.wander(moves);
  }

  anneal(moves: number, cooling: Cooling): void {
    for (const piece of this.pieces(moves)) this.run.anneal(piece, cooling);
  }

  best(): Int32Array {
    return this.run.best();
  }

  /** Like `pieces`, and it watches for a climb that has stalled. */
  *piecesOfClimb(moves: number, acceptTies: boolean): Generator<number> {
    const canStall = !acceptTies && 2 * PATIENCE * this.neighbours < this.length;
    for (const piece of this.pieces(moves)) {
      const before = canStall ? this.run.best() : undefined;
      yield piece;
      if (!before) continue;
      const stood = this.run.best().every((element, i) => element === before[i]);
      this.idle = stood ? this.idle + piece : 0;
      this.provenOpen &&= stood;
      if (this.idle >= PATIENCE * this.neighbours && !this.provenOpen) this.tryProof();
    }
  }

  /** So many moves at a time, which the caller makes on the inner run before it asks for more. */
  *pieces(moves: number): Generator<number> {
    for (let left = moves; left > 0 && !this.finished; left -= MOVES_BETWEEN_LOOKS) {
      const piece = Math.min(left, MOVES_BETWEEN_LOOKS);
      this.made += piece;
      this.evaluations += piece;
      yield piece;
      if (this.goal !== undefined && piece === MOVES_BETWEEN_LOOKS && this.atBest().cost <= this.goal)
        this.finished = true;
    }
  }

  private atBest(): Position {
    const position = this.spare();
    position.startAt(this.run.best());
    this.evaluations++;
    return position;
  }

  /** Tries every move. A strict climb can never leave a permutation that none of them improves. */
  private tryProof(): void {
    const { neighbours, length, made } = this;
    const isWorthIt = length - made > PATIENCE * neighbours;
    if (!isWorthIt || this.evaluations - made + neighbours + 1 > PROOF_SHARE * length) return;
    const position = this.atBest();
    const move = new Move(position.p.length);
    this.operator.listing?.forEach(position.p.length, move, () => {
      if (this.provenOpen) return;
      this.evaluations++;
      this.provenOpen = position.change(move) < 0;
    });
    this.finished = !this.provenOpen;
  }
}
