// A run must hear one value before it can ask for the next, so a program is kept busy by many runs at once.
import type { RunUnit } from "../engine/stage.js";
import { valuesOf } from "../problems/batches.js";
import type { Objective, ProblemModel } from "../problems/model.js";
import { checkSameValue } from "../problems/plugin/repeatable.js";
import { groupBy } from "../support/grouping.js";

/** Work that yields each permutation whose value it needs. */
export type Asking<Result> = Generator<Int32Array, Result, number>;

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

/** The value of a run's result, which a user's objective must give twice. */
export function* confirmedValue(problem: ProblemModel, solution: Int32Array): Asking<number> {
  const value = (yield solution) + 0;
  if (!problem.data) checkSameValue(problem, solution, value, yield solution);
  return value;
}

function answerAlone<Result>({ objective, asking }: Inquiry<Result>): Result {
  let step = asking.next();
  while (!step.done) step = asking.next(objective.value(step.value));
  return step.value;
}

/** Each round takes one permutation from every inquiry that is not over, and evaluates them as one batch. */
function answerTogether<Result>(inquiries: readonly Inquiry<Result>[]): Result[] {
  const states = inquiries.map((inquiry) => ({ ...inquiry, step: inquiry.asking.next() }));
  for (const group of groupBy(states, ({ objective }) => objective)) {
    for (let open = group; (open = open.filter(({ step }) => !step.done)).length > 0;) {
      const values = valuesOf(group[0].objective, (add) => open.forEach(({ step }) => add(step.value as Int32Array)));
      for (let i = 0; i < open.length; i++) open[i].step = open[i].asking.next(values[i]);
    }
  }
  return states.map(({ step }) => step.value as Result);
}

/** Units that can run one by one or together, with the same results. */
export function interleavable<Result>(inquiryOf: (unit: number) => Inquiry<Result>): RunUnit<Result> {
  return Object.assign((unit: number) => answerAlone(inquiryOf(unit)), {
    together: (units: readonly number[]) => answerTogether(units.map(inquiryOf)),
  });
}
