import type { Move } from "../../../operators/move.js";
import type { Tracker } from "../../objective.js";
import type { ShopWithDueDates } from "./data.js";

/**
 * The jobs before a move keep their times, so only the others are scheduled again. Their delays are added in the order
 * of a full evaluation, and give its very bits.
 */
export class TardinessTracker implements Tracker {
  readonly p: Int32Array;
  exactValue = 0;
  private readonly mutant: Int32Array;
  private mutantValue = 0;
  /** Row i: when each machine finishes the jobs before position i, and then what those jobs cost. */
  private readonly heads: Float64Array;
  /** The rows after this one are out of date. */
  private lastHead = 0;
  private readonly row: Float64Array;

  constructor(private readonly shop: ShopWithDueDates) {
    this.p = new Int32Array(shop.n);
    this.mutant = new Int32Array(shop.n);
    this.row = new Float64Array(shop.machines + 1);
    this.heads = new Float64Array((shop.n + 1) * this.row.length);
  }

  reset(): number {
    this.lastHead = 0;
    this.extendHeads(this.shop.n);
    return (this.exactValue = this.heads[this.heads.length - 1]);
  }

  change(move: Move): number {
    move.enclose();
    const { start } = move;
    const { p, mutant, heads, row } = this;
    const { n, machines } = this.shop;
    this.extendHeads(start);
    for (let i = start; i < n; i++) mutant[i] = p[i];
    move.apply(mutant);
    for (let i = 0; i <= machines; i++) row[i] = heads[start * row.length + i];
    for (let i = start; i < n; i++) this.append(mutant[i], row, 0, 0);
    this.mutantValue = row[machines];
    return this.mutantValue - this.exactValue;
  }

  apply(move: Move): void {
    move.apply(this.p);
    this.lastHead = move.start;
    this.exactValue = this.mutantValue;
  }

  effort(move: Move): number {
    move.enclose();
    const { n, machines } = this.shop;
    return 4 * (machines + 1) * (1.1 * n - move.start);
  }

  private extendHeads(last: number): void {
    const width = this.row.length;
    for (; this.lastHead < last; this.lastHead++)
      this.append(this.p[this.lastHead], this.heads, this.lastHead * width, (this.lastHead + 1) * width);
  }

  /** Schedules a job after the row at `source`, and writes the row that results at `target`. */
  private append(job: number, rows: Float64Array, source: number, target: number): void {
    const { machines, timesByJob, dueDates, weights } = this.shop;
    let finished = 0;
    for (let machine = 0; machine < machines; machine++) {
      finished = Math.max(finished, rows[source + machine]) + timesByJob[job * machines + machine];
      rows[target + machine] = finished;
    }
    rows[target + machines] = rows[source + machines] + weights[job] * Math.max(0, finished - dueDates[job]);
  }
}
