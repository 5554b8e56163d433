// What a stored result must look like. Everything read from a file passes through here before it is used.
import { z } from "zod";
import { analyze, verdict } from "./analysis-schemas.js";
import type { Result, ResultOf } from "./result.js";
import {
  algorithm,
  byName,
  count,
  estimate,
  flag,
  labelled,
  number,
  numbers,
  pair,
  problem,
  text,
} from "./schema-parts.js";

const shortcuts = z.array(z.enum(["rotation", "reflection"])).optional();

const fdcHeader = problem.extend({
  command: z.literal("fdc"),
  editDistance: flag,
  shortcuts,
  optimum: number,
  optima: count,
  solution: numbers,
  labelled,
  tolerance: number,
});

const fdc = fdcHeader
  .extend({
    fdc: byName(number.nullable()),
    details: byName(
      z.object({
        distance: text.nullable(),
        reading: z.enum(["straightforward", "difficult", "deceptive"]).nullable(),
        reason: text.optional(),
        published: number.optional(),
        agrees: flag.optional(),
        shortcuts,
      }),
    ),
  })
  .refine(
    (result) => Object.keys(result.fdc).join() === Object.keys(result.details).join(),
    "fdc and details name different operators",
  );

const experimentHeader = problem.extend({
  command: z.literal("experiment"),
  seed: count,
  instancePerRun: flag,
  acceptTies: flag,
  baseline: text,
  operators: z.array(text),
  runs: count,
});

const experiment = experimentHeader.extend({
  algorithm,
  operator: text,
  crossover: text.optional(),
  crossovers: z.array(text).optional(),
  baselineCrossover: text.optional(),
  population: count.optional(),
  kick: text.optional(),
  endedEarly: count.optional(),
  evaluations: count,
  mean: number,
  sd: number.nullable(),
  median: number,
  interval: pair.nullable(),
  p: number.nullable(),
  pHolm: number.nullable(),
  effect: number.nullable(),
  rank: count,
  pAgainstBest: number.nullable(),
  values: numbers,
});

const violation = z.object({ p: numbers, q: numbers, r: numbers, pq: number, qr: number, pr: number });

const diameter = z.object({
  command: z.literal("diameter"),
  operator: text,
  n: count,
  diameter: count,
  counts: numbers,
  farthest: numbers,
  unreachable: count,
  paper: z
    .object({
      formula: text,
      value: number,
      verdict: z.enum(["holds", "approximate", "outside range", "fails"]),
      difference: number,
      from: count,
    })
    .nullable(),
  distances: byName(
    z.object({
      equalsEditDistance: flag.nullable(),
      counterexample: z.object({ permutation: numbers, distance: number, editDistance: count }).nullable(),
      triangle: z.object({ holds: flag, n: count, violation: violation.nullable() }),
    }),
  ),
  warnings: z.array(text).optional(),
});

const calculus = z.object({
  command: z.literal("calculus"),
  operator: text,
  n: count,
  seed: count,
  sample: count.optional(),
  change: byName(number),
  details: byName(
    estimate.extend({
      fraction: text.optional(),
      paper: z.object({ formula: text, low: number, high: number }).optional(),
      bounded: flag.nullable(),
    }),
  ),
  objective: problem.extend({ change: estimate }).optional(),
  warnings: z.array(text).optional(),
});

const evaluation = problem.extend({
  command: z.literal("eval"),
  format: text.nullable(),
  assumptions: z.array(text),
  solutionFile: text.nullable(),
  solution: numbers,
  value: number,
  stated: number.nullable(),
});

const distance = z.object({
  command: z.literal("distance"),
  n: count,
  p: numbers,
  q: numbers,
  distances: byName(number),
  max: byName(number.nullable()),
  normalized: byName(number.nullable()),
  warnings: z.array(text),
});

const described = z.object({ name: text, description: text });

const list = z.object({
  command: z.literal("list"),
  operators: z.array(described.extend({ distance: text })),
  crossovers: z.array(described).optional(),
  distances: z.array(described),
  problems: z.array(described.extend({ n: count, anySize: flag, seeded: flag })),
});

const SCHEMAS = { analyze, calculus, diameter, distance, eval: evaluation, experiment, fdc, list, verdict } satisfies {
  [Command in Result["command"]]: z.ZodType<ResultOf<Command>>;
};

export const resultsFile = z.object({
  version: text.optional(),
  results: z
    .array(z.discriminatedUnion("command", [SCHEMAS.fdc, ...Object.values(SCHEMAS).filter((schema) => schema !== fdc)]))
    .min(1),
});
