// What a stored result must look like. Everything read from a file passes through here before it is used.
import { z } from "zod";
import { PROBLEM_KINDS } from "../problems/kinds/registry.js";
import { ALGORITHMS } from "../algorithms/registry.js";
import type { Result, ResultOf } from "./result.js";

const text = z.string();
const number = z.number();
const flag = z.boolean();
const count = z.number().min(0).multipleOf(1);
const numbers = z.array(number);
const pair = z.tuple([number, number]);
const method = z.enum(["exact", "sampled"]);
const algorithm = z.enum(ALGORITHMS);

const byName = <Value extends z.ZodType>(value: Value) => z.record(text, value);

const problem = z.object({
  problem: text,
  kind: z.enum(PROBLEM_KINDS),
  n: count,
  sense: z.enum(["min", "max"]),
  seed: count.optional(),
  as: text.optional(),
  warnings: z.array(text),
});

const estimate = z.object({
  value: number.nullable(),
  method,
  interval: pair.optional(),
  samples: count.optional(),
  reason: text.optional(),
  caveat: text.optional(),
});

const fdcHeader = problem.extend({
  command: z.literal("fdc"),
  editDistance: flag,
  optimum: number,
  optima: count,
  solution: numbers,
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

const bins = z.object({ low: number, width: number, count });
const graph = z.object({ vertices: count.max(1000), edges: z.array(z.tuple([count, count])) });

const network = z
  .object({
    method,
    nodeCount: count,
    edgeCount: count,
    nodes: z.array(z.object({ value: number, basin: number, sink: flag, funnel: count, solution: numbers.optional() })),
    edges: z.array(z.object({ from: count, to: count, weight: number })),
  })
  .refine(
    ({ nodes, edges }) => edges.every(({ from, to }) => from < nodes.length && to < nodes.length),
    "an edge joins no node",
  );

const landscape = z.object({
  fdc: number.nullable(),
  autocorrelation: number.nullable(),
  localOptima: number.nullable(),
  distance: text.nullable(),
  descentRule: z.enum(["best", "first", "random"]),
  figures: z
    .object({
      fdc: estimate,
      autocorrelation: estimate,
      correlationLength: estimate,
      neutrality: estimate,
      evolvability: estimate,
      meanChange: estimate,
      localOptima: estimate,
      strictOptima: estimate,
      distinctTours: estimate.optional(),
      meanOptimum: estimate,
      descentValue: estimate,
      descentLength: estimate,
      successRate: estimate,
      largestBasin: estimate,
      funnels: estimate,
    })
    .catchall(estimate),
  levels: z.array(z.object({ value: number, neutrality: estimate, evolvability: estimate })),
  decay: z.array(z.object({ moves: count, autocorrelation: estimate })),
  joint: z
    .object({
      method,
      bins,
      step: number,
      columns: z.array(z.object({ distance: number, mean: number, counts: numbers })),
    })
    .nullable(),
  optima: z.array(z.object({ value: number, count, basin: number })),
  network: network.nullable(),
  omitted: z.object({ joint: text.optional(), network: text.optional() }),
});

const analyze = problem
  .extend({
    command: z.literal("analyze"),
    seed: count,
    settings: z
      .object({ exact: flag, sample: count, descents: count, evaluations: count, runs: count, solution: text })
      .partial(),
    ranking: z.array(text).min(1),
    summary: z.array(text),
    best: z.object({
      value: number,
      tolerance: number,
      solution: z.array(count),
      proven: flag,
      count: count.nullable(),
      distinctTours: count.nullable(),
    }),
    density: z.object({ method, bins, counts: numbers, mean: estimate, sd: number }),
    operators: byName(landscape),
    race: z.object({
      evaluations: count,
      runs: count,
      acceptTies: flag,
      readings: numbers,
      entries: z.array(z.object({ algorithm, operator: text, curve: z.array(estimate), score: number })),
      leaders: z.array(text),
      dissent: z.object({ algorithm, operator: text }).nullable(),
    }),
    instance: z
      .object({
        points: z.array(pair),
        geographic: flag,
        graphs: z.tuple([graph, graph]),
        matrices: z.array(
          z.object({ name: text, rowName: text, columnName: text, block: count, rows: z.array(numbers).min(1) }),
        ),
      })
      .partial(),
  })
  .refine(
    ({ ranking, operators }) => ranking.every((name) => Object.hasOwn(operators, name)),
    "the ranking names an operator that has no measures",
  )
  .refine(
    ({ best, instance: { points } }) => !points || best.solution.every((city) => city < points.length),
    "the tour names a city that has no point",
  );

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
  distances: z.array(described),
  problems: z.array(described.extend({ n: count, anySize: flag, seeded: flag })),
});

const SCHEMAS = { analyze, calculus, diameter, distance, eval: evaluation, experiment, fdc, list } satisfies {
  [Command in Result["command"]]: z.ZodType<ResultOf<Command>>;
};

export const resultsFile = z.object({
  version: text.optional(),
  results: z
    .array(z.discriminatedUnion("command", [SCHEMAS.fdc, ...Object.values(SCHEMAS).filter((schema) => schema !== fdc)]))
    .min(1),
});
