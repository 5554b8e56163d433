import type { Progress, RunOptions, Stage } from "./stage.js";

/** Starting threads and compiling make the first moments slow, so no pace is given for them. */
const SETTLING_SECONDS = 1;

/** Turns finished units into a rate and a time left. */
export class ProgressMeter {
  private readonly started = performance.now();
  private finished = 0;
  private secondsSpent = 0;

  constructor(
    private readonly stage: Stage<unknown, unknown>,
    private readonly units: number,
    /** Units that were done before this run. They count as done, but not towards the rate. */
    private readonly recalled: number,
    private readonly onProgress: RunOptions["onProgress"],
  ) {}

  advance(units: number): void {
    this.finished += units;
    this.secondsSpent = (performance.now() - this.started) / 1000;
    this.report();
  }

  report(): void {
    const { label, workPerUnit, noun } = this.stage;
    const done = (this.recalled + this.finished) * workPerUnit;
    const total = this.units * workPerUnit;
    const perSecond = this.secondsSpent >= SETTLING_SECONDS ? (this.finished * workPerUnit) / this.secondsSpent : null;
    const progress: Progress = {
      stage: label,
      done,
      total,
      noun,
      perSecond,
      secondsLeft: perSecond ? (total - done) / perSecond : null,
    };
    this.onProgress?.(progress);
  }
}
