import { InputError } from "../../../support/errors.js";
import type { VariantOptions } from "../../variant.js";
import type { Varied } from "../definition.js";
import type { Shop } from "./shop.js";

/** The type of the data for each objective that needs nothing but the times. */
export const TYPE_OF_OBJECTIVE = { makespan: "flowshop", "flow-time": "flow-time" } as const;

/** The same jobs, judged by another objective. */
export const SHOP_VARIANTS = {
  keys: ["objective"],
  vary(data: Shop & { type: string }, { objective }: VariantOptions, { name }: { name: string }): Varied {
    const { type, n, machines, timesByJob } = data;
    if (objective === undefined || objective === type) return { data };
    if (objective === "tardiness") {
      throw new InputError(
        `--objective tardiness needs due dates, and none were read from ${name}. Give a table of jobs with a column named "due date", or take random:tardiness.`,
      );
    }
    const varied = { type: TYPE_OF_OBJECTIVE[objective], n, machines, timesByJob };
    return { data: varied, ignored: type === "tardiness" ? ["the due dates and weights"] : [] };
  },
} as const;
