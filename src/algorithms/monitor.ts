/** The best permutation that a run has seen, with its objective if the run was told that exactly. */
export interface Best {
  readonly solution: Int32Array;
  readonly value?: number;
}

/** It is also the longest call of the kernel. A call that is under way never switches to optimised code. */
export const EVALUATIONS_BETWEEN_LOOKS = 2048;

/** Counts a run's evaluations, notes its best at each reading, and says when it ends. It never steers the run. */
export class Monitor {
  evaluations = 0;
  readonly length: number;
  private readonly bests: Best[] = [];
  private nextStop = 0;
  private ended = false;

  /** At each look, `isOver` may prove that nothing better will come. Looks come closer together at the start if the first is early. */
  constructor(
    private readonly readings: readonly number[],
    private readonly best: () => Best,
    private readonly isOver?: (best: Best, evaluations: number) => boolean,
    private nextLook = EVALUATIONS_BETWEEN_LOOKS,
  ) {
    this.length = readings[readings.length - 1];
  }

  /** To be asked before each evaluation. */
  goesOn(): boolean {
    return this.evaluations < this.nextStop || this.takeStock();
  }

  /** Has `make` do so many evaluations, a piece at a time, unless the run ends first. */
  inPieces(evaluations: number, make: (piece: number) => void): void {
    for (const until = this.evaluations + evaluations; this.evaluations < until && this.goesOn();) {
      const piece = Math.min(until, this.nextStop) - this.evaluations;
      make(piece);
      this.evaluations += piece;
    }
  }

  /** The same for a batch, which only the run's length cuts short. */
  inOneBatch(evaluations: number, make: (piece: number) => void): void {
    for (const until = Math.min(this.evaluations + evaluations, this.length); this.evaluations < until;) {
      const piece =
        Math.min(until, this.goesOn() ? this.nextStop : this.readings[this.bests.length]) - this.evaluations;
      make(piece);
      this.evaluations += piece;
    }
  }

  /** Once the run has ended: its best at each reading. */
  results(): Best[] {
    const last = this.best();
    return this.readings.map((_, i) => this.bests[i] ?? last);
  }

  private takeStock(): boolean {
    const { readings, bests, evaluations } = this;
    while (readings[bests.length] <= evaluations) bests.push(this.best());
    this.ended ||= evaluations >= this.length;
    if (!this.ended && evaluations >= this.nextLook) {
      this.nextLook += Math.min(this.nextLook, EVALUATIONS_BETWEEN_LOOKS);
      this.ended = this.isOver?.(this.best(), evaluations) ?? false;
    }
    if (!this.ended) this.nextStop = Math.min(readings[bests.length], this.nextLook);
    return !this.ended;
  }
}
