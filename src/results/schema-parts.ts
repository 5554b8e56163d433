// The pieces of which the schemas of stored results are made.
import { z } from "zod";
import { ALGORITHMS } from "../algorithms/registry.js";
import { PROBLEM_KINDS } from "../problems/kinds/registry.js";

export const text = z.string();
export const number = z.number();
export const flag = z.boolean();
export const count = z.number().min(0).multipleOf(1);
export const numbers = z.array(number);
export const pair = z.tuple([number, number]);
export const method = z.enum(["exact", "sampled"]);
export const algorithm = z.enum(ALGORITHMS);

export const byName = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> => z.record(text, value);

export const problem = z.object({
  problem: text,
  kind: z.enum(PROBLEM_KINDS),
  n: count,
  sense: z.enum(["min", "max"]),
  seed: count.optional(),
  as: text.optional(),
  readWith: byName(z.union([text, number, flag])).optional(),
  reading: text.optional(),
  missingEdges: z.object({ count, penalty: number, threshold: number }).optional(),
  warnings: z.array(text),
});

export const labelled = z
  .object({
    numbers: z.array(count.min(1)),
    labels: z.array(text).optional(),
    positionLabels: z.array(text).optional(),
  })
  .refine(
    (solution) => !solution.labels || solution.labels.length === solution.numbers.length,
    "the solution's labels are not one for each number",
  )
  .optional();

export const estimate = z.object({
  value: number.nullable(),
  method,
  interval: pair.optional(),
  samples: count.optional(),
  reason: text.optional(),
  caveat: text.optional(),
});
