// A run must hear one value before it can ask for the next, so a program is kept busy by many runs at once.
import type { Asking } from "../algorithms/run.js";
import type { RunUnit } from "../engine/stage.js";
import { valuesOf } from "../problems/batches.js";
import type { Objective, ProblemModel } from "../problems/model.js";
import { groupBy } from "../support/grouping.js";

export interface Inquiry<Result> {
  readonly objective: Objective;
  readonly asking: Asking<Result>;
}

const MOST_TOGETHER = 64;
/** Beside a batch that takes this long, a round trip is nothing. */
const SECONDS_OF_A_BATCH = 2e-3;
/** Runs that go together also finish together, and only then show as progress or reach a checkpoint. */
const [SECONDS_UNSAVED, FEWEST_WHEN_LONG] = [20, 12];

/** How many runs of this length a thread should take at once. It follows the clock, and changes no result. */
export function runsTogether(problems: readonly ProblemModel[], evaluations: number): number | undefined {
  const seconds = Math.max(0, ...problems.map(({ program }) => program?.leastSeconds() ?? 0));
  const bySaving = Math.max(FEWEST_WHEN_LONG, SECONDS_UNSAVED / (seconds * evaluations));
  const runs = Math.floor(Math.min(MOST_TOGETHER, SECONDS_OF_A_BATCH / seconds, bySaving));
  return seconds > 0 && runs > 1 ? runs : undefined;
}

/** Each round takes what every inquiry that is not over asks for, and evaluates all that as one batch. */
export function answer<Result>(inquiries: readonly Inquiry<Result>[]): Result[] {
  const states = inquiries.map((inquiry) => ({ ...inquiry, step: inquiry.asking.next() }));
  for (const group of groupBy(states, ({ objective }) => objective)) {
    const [{ objective }] = group;
    for (let open = group; (open = open.filter(({ step }) => !step.done)).length > 0;) {
      const asked = open.map(({ step }) => step.value as readonly Int32Array[]);
      const isOne = asked.length === 1 && asked[0].length === 1;
      const values = isOne
        ? [objective.value(asked[0][0])]
        : valuesOf(objective, (add) => asked.forEach((batch) => batch.forEach((p) => add(p))));
      for (let i = 0, at = 0; i < open.length; i++)
        open[i].step = open[i].asking.next(values.slice(at, (at += asked[i].length)));
    }
  }
  return states.map(({ step }) => step.value as Result);
}

/** Units that can run one by one or together, with the same results. */
export function interleavable<Result>(inquiryOf: (unit: number) => Inquiry<Result>): RunUnit<Result> {
  return Object.assign((unit: number) => answer([inquiryOf(unit)])[0], {
    together: (units: readonly number[]) => answer(units.map(inquiryOf)),
  });
}
