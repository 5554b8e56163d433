/** What a schedule is judged by. */
export const SCHEDULE_OBJECTIVES = ["makespan", "flow-time", "tardiness"] as const;

/** One of the things that a schedule can be judged by. */
export type ScheduleObjective = (typeof SCHEDULE_OBJECTIVES)[number];

/** Another question about the same numbers. */
export interface VariantOptions {
  /** What a schedule is judged by. By default the makespan, or tardiness on one machine. */
  objective?: ScheduleObjective;
  /** A route that does not return to its start. */
  open?: boolean;
  /** Where an open route starts: a label, or an index from 0. A number in a string counts from 1, as `--start` does. */
  start?: string | number;
  /** Where an open route ends, given as `start` is. */
  end?: string | number;
}

export const VARIANT_KEYS = ["objective", "open", "start", "end"] as const satisfies (keyof VariantOptions)[];
