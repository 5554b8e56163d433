import { type Runner, withRunner } from "../engine/runner.js";
import type { RunOptions, PlannedStage } from "../engine/stage.js";
import type { Checkpoint } from "./checkpoint.js";
import type { Forecast, Job, Outline, Part } from "./job.js";

/** Share `index` of `count`, from 1. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Share = { index: 1, count: 1 };

/** What one share made of one problem: for each stage, the results of its own units, in order. */
export interface PartShare {
  outline: Outline;
  /** Shards store it under this key. */
  steps: { units: number; results: unknown[] }[];
}

export interface JobOptions extends RunOptions {
  readonly checkpoint?: Checkpoint;
  readonly onRevision?: (part: number, forecast: Forecast) => void;
}

/**
 * Units are dealt out like cards, but each round starts one player later. Neighbouring units differ in
 * cost in a fixed pattern, which would otherwise always give the same share the dear ones.
 */
export function unitsOf({ index, count }: Share, units: number): number[] {
  const rounds = Array.from(
    { length: Math.ceil(units / count) },
    (_, round) => round * count + ((index - 1 + round) % count),
  );
  return rounds.filter((unit) => unit < units);
}

async function runOnePlanned(stage: PlannedStage, share: Share, runner: Runner): Promise<PartShare["steps"][number]> {
  const only = unitsOf(share, stage.units);
  const recalled = only.map((unit) => runner.ledger?.recall(stage.key, unit));
  // Opening a stage can be work in itself.
  if (!recalled.includes(undefined)) return { units: stage.units, results: recalled };
  const results = await runner.run(await stage.open(), { only });
  return { units: stage.units, results: only.map((unit) => results[unit]) };
}

const QUICK_SECONDS = 1;
const MOST_AT_ONCE = 4;

const isQuick = ({ problem, roughSeconds }: Part, number: number): boolean =>
  problem.data !== undefined && roughSeconds < QUICK_SECONDS && number < MOST_AT_ONCE;

function forEachPart<Result>(
  job: Job,
  options: JobOptions,
  work: (part: Part, runner: Runner, number: number) => Promise<Result>,
): Promise<Result[]> {
  return withRunner(options, async (runner) => {
    // Workers can then walk one small problem while this thread prepares the next.
    if (!options.checkpoint && runner.threads > 1 && job.parts.every(isQuick))
      return Promise.all(job.parts.map((part, number) => work(part, runner, number)));
    const results: Result[] = [];
    for (const [number, part] of job.parts.entries()) {
      runner.ledger = options.checkpoint?.ledgerOf(number);
      results.push(await work(part, runner, number));
    }
    return results;
  });
}

export function runShare(job: Job, share: Share, options: JobOptions): Promise<PartShare[]> {
  return forEachPart(job, options, async (part, runner, number) => {
    const { outline, stages } = await part.plan(runner, (forecast) => options.onRevision?.(number, forecast));
    const done: PartShare["steps"] = [];
    for (const stage of stages) done.push(await runOnePlanned(stage, share, runner));
    return { outline, steps: done };
  });
}

/** Fills the checkpoint with the search for the optima, or with one share of its first pass. */
export async function runOptima(job: Job, share: Share | undefined, options: JobOptions): Promise<void> {
  await forEachPart(job, options, async (part, runner) =>
    part.findOptima?.(runner, share && ((units) => unitsOf(share, units))),
  );
}
