import { Position } from "../../algorithms/position.js";
import type { Task } from "../../engine/stage.js";
import { swap } from "../../operators/classic.js";
import type { MoveListing, OperatorModel } from "../../operators/model.js";
import { Move } from "../../operators/move.js";
import { createRandom, type Random } from "../../random/random.js";
import { type PortableOperator, type PortableProblem, unpackOperator, unpackProblem } from "../../readers/portable.js";
import type { End } from "./descents-task.js";
import { costSign, type ProblemModel } from "../../problems/model.js";

/** Asks whether one operator can leave each of the first `count` ends of another. */
export interface Question {
  readonly of: number;
  readonly by: number;
  readonly count: number;
  /** The most moves that it may price in all. A start counts as `triesPerStart` of them. */
  readonly tries: number;
  readonly triesPerStart: number;
}

interface LeaveInput {
  readonly problem: PortableProblem;
  readonly operators: readonly PortableOperator[];
  /** By operator. */
  readonly ends: readonly (readonly Int32Array[])[];
  readonly best: End;
  readonly questions: readonly Question[];
  readonly seed: number;
}

/** Before all moves are tried in order, so large a share of them is drawn, since those that improve lie together. */
export const SHARE_DRAWN = 0.05;

/** A listing has no other way to stop. */
const STOP = new Error("The listing was stopped.");

/** Looks for a better neighbour, within an allowance of moves that all its searches share. */
class Search {
  constructor(
    private readonly position: Position,
    private readonly move: Move,
    public triesLeft: number,
  ) {}

  byDrawing(operator: OperatorModel, most: number, random: Random): boolean {
    for (let tried = 0; tried < most && this.triesLeft >= 1; tried++) {
      operator.draw(this.move, this.position.p, random);
      if (this.improves()) return true;
    }
    return false;
  }

  /** Undefined if the allowance ran out first. */
  byListing(listing: MoveListing): boolean | undefined {
    let found: boolean | undefined = false;
    try {
      listing.forEach(this.position.p.length, this.move, () => {
        found = this.triesLeft >= 1 ? this.improves() : undefined;
        if (found !== false) throw STOP;
      });
    } catch (error) {
      if (error !== STOP) throw error;
    }
    return found;
  }

  private improves(): boolean {
    this.triesLeft--;
    return this.position.change(this.move) < 0;
  }
}

/** Whether a permutation is worse than the best known, and one move from it. */
function reachesBest(problem: ProblemModel, operator: OperatorModel, { p, cost }: Position, best: End): boolean {
  return (
    operator.distanceMarksMoves === true &&
    costSign(problem.sense) * best.value < cost - problem.tolerance(best.value) &&
    operator.distance?.meter(problem.n)(p, best.solution) === 1
  );
}

/** A unit gives how many of the ends can be left, or null if that stayed open for any of them. */
export const countLeft: Task<LeaveInput, number | null> = {
  url: import.meta.url,
  name: "countLeft",
  async prepare({ ends, best, questions, seed, ...packed }) {
    const problem = await unpackProblem(packed.problem);
    const operators = await Promise.all(packed.operators.map(unpackOperator));
    const { n } = problem;
    const [position, move] = [new Position(problem), new Move(n)];
    // No more than a descent by random moves would try.
    const mostDrawn = 200 * n * n;
    const typeOfSwap = Array.from({ length: n - 1 }, (_, i) => (i === 0 ? 2 : 1));
    return (unit) => {
      const { of, by, count, tries, triesPerStart } = questions[unit];
      const operator = operators[by];
      const { listing } = operator;
      const moves = listing?.count(n) || Infinity;
      const random = createRandom(seed, "escapes", operators[of].name, operator.name);
      const search = new Search(position, move, tries - count * triesPerStart);
      const leaves = (): boolean | undefined => {
        if (reachesBest(problem, operator, position, best)) return true;
        if (search.byDrawing(operator, Math.floor(SHARE_DRAWN * Math.min(moves, tries, mostDrawn)), random))
          return true;
        if (listing && moves <= search.triesLeft) return search.byListing(listing);
        // A better neighbour settles it, but finding none proves nothing.
        if (operator.isMoveType?.(typeOfSwap) && search.byListing(swap.listing)) return true;
        return search.byDrawing(operator, Math.min(search.triesLeft / 2, mostDrawn), random) || undefined;
      };
      let left = 0;
      for (const end of ends[of].slice(0, count)) {
        position.startAt(end);
        const answer = leaves();
        if (answer === undefined) return null;
        left += +answer;
      }
      return left;
    };
  },
};
