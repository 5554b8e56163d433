import type { Task } from "../../engine/stage.js";
import { createXoshiro } from "../../random/random.js";
import { type PortableOperator, type PortableProblem, unpackOperator, unpackProblem } from "../../readers/portable.js";
import { type Asking, confirmedValue, interleavable } from "../../search/interleaving.js";
import { Searcher } from "../../search/searcher.js";
import type { End } from "../sampled/descents-task.js";
import type { AdviceCell } from "./result.js";

/** One run: of which operator, on which course, and its number there. */
export type Trial = readonly [operator: number, course: number, run: number];

export interface TrialsInput extends AdviceCell {
  readonly courses: readonly { problem: PortableProblem; seed: number; goal?: number }[];
  readonly operators: readonly PortableOperator[];
  readonly acceptTies: boolean;
  readonly trials: readonly Trial[];
}

/** A run's start, its result, and a second look at that. */
export const CALLS_AROUND_A_RUN = 3;

export const runTrials: Task<TrialsInput, End & { evaluations: number }> = {
  url: import.meta.url,
  name: "runTrials",
  async prepare({ algorithm, evaluations, acceptTies, trials, courses, ...packed }) {
    const operators = await Promise.all(packed.operators.map(unpackOperator));
    const searchers: Searcher[] = [];
    for (const { problem, goal } of courses) searchers.push(new Searcher(await unpackProblem(problem), "kernel", goal));
    function* endOf([index, course, run]: Trial): Asking<End & { evaluations: number }> {
      const [operator, searcher] = [operators[index], searchers[course]];
      const random = createXoshiro(courses[course].seed, "advice", algorithm, evaluations, operator.name, course, run);
      const made = yield* searcher.ask(algorithm, operator, [evaluations], acceptTies, random);
      const [solution] = made.bests;
      return { solution, value: yield* confirmedValue(searcher.problem, solution), evaluations: made.evaluations };
    }
    return interleavable((unit) => ({ objective: searchers[trials[unit][1]].problem, asking: endOf(trials[unit]) }));
  },
};
