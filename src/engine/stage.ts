/** Runs one unit. `together` runs several at once, where that is quicker, and gives the same results. */
export type RunUnit<Result> = ((unit: number) => Result) & {
  readonly together?: (units: readonly number[]) => Result[];
};

/** Work that any thread can do, found there by its module and export name. */
export interface Task<Input, Result> {
  readonly url: string;
  readonly name: string;
  /** Does what all units share, once for each thread. A unit's result must depend on nothing else. */
  prepare(input: Input): Promise<RunUnit<Result>>;
}

/** Independent units of one task, numbered from 0. */
export interface Stage<Input, Result> {
  /** What the user is told is happening. */
  readonly label: string;
  /** Names the stage in checkpoints, and so is part of their format. Without one, its units are never saved. */
  readonly key?: string;
  readonly task: Task<Input, Result>;
  readonly input: Input;
  readonly units: number;
  /** The size of one unit, for progress: so many of `noun`. */
  readonly workPerUnit: number;
  readonly noun: string;
  /** Set where the whole stage is known to take less time than starting a thread. */
  readonly brief?: boolean;
  /** Set where it takes under half a second. This thread then begins at once, and workers join as they are ready. */
  readonly short?: boolean;
  /** Set where a thread should run up to so many units at once. */
  readonly together?: number;
}

/** A stage of a plan. It is only opened when its turn comes, because opening may itself be work. */
export interface PlannedStage {
  readonly key: string;
  readonly units: number;
  open(): Promise<Stage<unknown, unknown>>;
}

/** A job as stages to run, and an outline: plain data that turns their results into the answer. */
export interface Plan<Outline> {
  readonly outline: Outline;
  readonly stages: readonly PlannedStage[];
}

export function planned(stage: Stage<unknown, unknown>): PlannedStage {
  return { key: stage.key ?? "", units: stage.units, open: () => Promise.resolve(stage) };
}

/** How far a stage of a long job has come. */
export interface Progress {
  /** What is being done, in words. */
  stage: string;
  /** Work finished and in all, counted in `noun`. */
  done: number;
  total: number;
  noun: string;
  /** Null until there is something to measure. */
  perSecond: number | null;
  secondsLeft: number | null;
}

/** What every long job accepts. None of it changes the result. */
export interface RunOptions {
  /** Worker threads. By default, one for each available core. A CPU quota or `ulimit -v` may allow fewer. */
  threads?: number;
  /** Stops the job at once. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Where finished units are looked up and kept. */
export interface Ledger {
  readonly recall: (stage: string, unit: number) => unknown;
  readonly record: (stage: string, unit: number, result: unknown) => void;
}
