import { usableCores } from "../engine/cpu-quota.js";
import type { Ledger } from "../engine/stage.js";
import { total } from "../stats/summary.js";
import type { Forecast, Part } from "./job.js";
import { type Share, unitsOf, WHOLE } from "./run.js";

/** What is left to do of one problem, for this process. */
export interface DryRun {
  dryRun: true;
  problem: string;
  n: number;
  /** How its file was read. */
  reading?: string;
  units: number;
  /** In `noun`, with a permutation counted once for each walk. */
  work: number;
  noun: string;
  threads: number;
  seconds: number;
  coreSeconds: number;
  bytes: number;
  /** How many optima the time allows for. */
  assumedOptima: number | null;
  warnings: string[];
}

export interface Scope {
  readonly share?: Share;
  readonly optimaOnly: boolean;
  readonly threads: number;
}

/** Node itself, and each worker before it holds any data. */
const PROCESS_BYTES = 85e6;
const THREAD_BYTES = 20e6;

export function remainingWork(
  { problem }: Part,
  forecast: Forecast,
  { share = WHOLE, optimaOnly, threads }: Scope,
  recall?: Ledger["recall"],
): DryRun {
  const workloads = forecast.workloads.filter(({ phase }) => !optimaOnly || phase === "optima");
  const left = workloads.map(
    ({ key, units, phase }) =>
      unitsOf(phase === "final" || optimaOnly ? share : WHOLE, units).filter(
        (unit) => recall?.(key, unit) === undefined,
      ).length,
  );
  const sum = (amount: "work" | "seconds"): number =>
    total(workloads.map((workload, i) => (workload[amount] * left[i]) / workload.units));
  return {
    dryRun: true,
    problem: problem.name,
    n: problem.n,
    ...(problem.reading && { reading: problem.reading }),
    units: total(left),
    work: Math.round(sum("work")),
    noun: workloads.at(0)?.noun ?? "permutations",
    threads,
    seconds: sum("seconds") / Math.min(threads, usableCores()),
    coreSeconds: sum("seconds"),
    bytes: PROCESS_BYTES + forecast.sharedBytes + threads * (THREAD_BYTES + forecast.bytesPerThread),
    assumedOptima: forecast.optima ?? null,
    warnings: [...(problem.warnings ?? []), ...(forecast.doubt && !optimaOnly ? [forecast.doubt] : [])],
  };
}

/** A thread loads less than the process does, but must also warm up its kernel, which a sample leaves out. */
const THREAD_START_UP_SHARE = 0.75;

/** Charges the first problem with starting the process, which took `seconds`, and its threads. That is most of a short job. */
export function withStartUp([first, ...rest]: readonly DryRun[], seconds: number): DryRun[] {
  const threads = Math.min(first.threads, total([first, ...rest].map(({ units }) => units)));
  const ofThread = THREAD_START_UP_SHARE * seconds;
  const started = {
    ...first,
    seconds: first.seconds + seconds + ofThread * Math.ceil(threads / usableCores()),
    coreSeconds: first.coreSeconds + seconds + ofThread * threads,
  };
  return [started, ...rest];
}
