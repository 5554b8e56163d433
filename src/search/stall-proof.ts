import { type Best, EVALUATIONS_BETWEEN_LOOKS } from "../algorithms/monitor.js";
import type { Position } from "../algorithms/position.js";
import { algorithmOf } from "../algorithms/registry.js";
import type { SetUp } from "../algorithms/set-up.js";
import type { MoveListing } from "../operators/model.js";
import { Move } from "../operators/move.js";

/** Proofs that fail are extra work, so a run may spend at most this share of its length on them. */
const PROOF_SHARE = 0.2;
/** A proof is tried once the moves that failed in a row are this many times the neighbourhood. */
const PATIENCE = 3;

/** The moves whose failure would prove a run over. A plug-in's list is checked only by sampling, which proves nothing. */
function movesToProve(setUp: SetUp): MoveListing | undefined {
  const { plugin, listing } = setUp.operator;
  return algorithmOf(setUp.algorithm).endsAtLocalOptimum?.(setUp) && !plugin ? listing : undefined;
}

export function mostCallsOfProofs(setUp: SetUp, length: number): number {
  return movesToProve(setUp) && length > EVALUATIONS_BETWEEN_LOOKS ? Math.floor(PROOF_SHARE * length) : 0;
}

/** Watches one run for a local optimum that it can never leave. */
export class StallProof {
  calls = 0;
  private standing?: { solution: Int32Array; since: number; isOpen: boolean };

  /** `spare` gives a position that the run itself does not use. */
  constructor(
    private readonly setUp: SetUp,
    private readonly length: number,
    private readonly spare: () => Position,
  ) {}

  holds({ solution }: Best, evaluations: number): boolean {
    const { setUp, length, standing } = this;
    const listing = movesToProve(setUp);
    if (!listing) return false;
    if (!standing?.solution.every((element, i) => element === solution[i])) {
      this.standing = { solution, since: evaluations, isOpen: false };
      return false;
    }
    const neighbours = listing.count(solution.length) || Infinity;
    const isWorthIt = Math.min(evaluations - standing.since, length - evaluations) >= PATIENCE * neighbours;
    if (standing.isOpen || !isWorthIt || this.calls + neighbours + 1 > mostCallsOfProofs(setUp, length)) return false;
    const [position, move] = [this.spare(), new Move(solution.length)];
    position.startAt(solution);
    this.calls++;
    listing.forEach(solution.length, move, () => {
      if (standing.isOpen) return;
      this.calls++;
      standing.isOpen = position.change(move) < 0;
    });
    return !standing.isOpen;
  }
}
