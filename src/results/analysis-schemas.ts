// What a stored analysis, and a verdict on several, must look like.
import { z } from "zod";
import {
  algorithm,
  byName,
  count,
  estimate,
  flag,
  labelled,
  method,
  number,
  numbers,
  pair,
  problem,
  text,
} from "./schema-parts.js";

const bins = z.object({ low: number, width: number, count });
const labels = z.array(text);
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

const byFeature = z.object({ position: estimate, adjacency: estimate, direction: estimate, order: estimate });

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
  disturbs: byFeature.optional(),
  gains: z.array(z.object({ chance: estimate, expected: estimate })).optional(),
  escapedBy: byName(estimate).optional(),
  omitted: z.object({ joint: text.optional(), network: text.optional() }),
});

const cell = z.object({ algorithm, evaluations: count });
const margin = { difference: estimate.nullable(), share: estimate.nullable() };
const parts = { operator: text, crossover: text.optional(), kick: text.optional(), population: count.optional() };
const comparison = {
  undecided: z.array(text).optional(),
  leaders: z.array(text).min(1),
  lead: z.object({ over: text, ...margin }).nullable(),
  simpler: text.optional(),
};
const choice = cell.extend({
  ...parts,
  ...comparison,
  untried: z.array(z.object({ operator: text, reason: text })),
  crossovers: z.object({ ...comparison, untried: z.array(z.object({ crossover: text, reason: text })) }).optional(),
});
const tested = z.object({
  operator: text,
  crossover: text.optional(),
  p: number.nullable(),
  verdict: z.enum(["choice", "tie", "undecided", "behind"]).optional(),
});
const standing = tested.extend({ mean: estimate, fresh: flag, values: numbers.optional() });
const finalist = standing
  .partial({ mean: true, fresh: true })
  .required({ verdict: true })
  .extend({
    algorithm,
    ...parts,
    finishedBy: count.optional(),
    valuesByInstance: z.array(z.array(z.number())).optional(),
  });
const answer = {
  overall: z.array(cell.extend({ ...parts, confirmed: flag, standings: z.array(finalist).min(1) })).optional(),
  against: z
    .array(
      cell.extend({
        ...parts,
        textbook: flag,
        mean: estimate.optional(),
        gain: estimate,
        difference: estimate.optional(),
        speedup: estimate,
      }),
    )
    .optional(),
};
const convergence = z.object({
  targets: numbers,
  curves: z.array(
    cell.extend({
      ...parts,
      present: flag.optional(),
      points: z.array(z.object({ evaluations: count.min(1), mean: estimate, reached: number })),
    }),
  ),
});
const mixes = z.record(text, z.array(text)).optional();
const omittedCells = z.array(cell.extend({ reason: text }));
const safest = z
  .object({
    operator: text,
    worst: cell.extend({ to: text, ...margin, mean: estimate.optional(), fresh: flag.optional() }).nullable(),
  })
  .nullable();

export const verdict = z.object({
  command: z.literal("verdict"),
  problems: z.array(text),
  seed: count,
  summary: z.array(text),
  warnings: z.array(text),
  advice: z.array(
    choice.extend({
      standings: z.array(tested).optional(),
      disagree: z.array(z.object({ index: count, problem: text, operator: text, crossover: text.optional() })),
    }),
  ),
  omittedCells,
  safest,
  mixes,
  ...answer,
});

export const analyze = problem
  .extend({
    command: z.literal("analyze"),
    seed: count,
    settings: z
      .object({
        exact: flag,
        sample: count,
        descents: count,
        evaluations: count,
        runs: count,
        solution: text,
        algorithms: z.array(algorithm),
        budget: count,
        operators: z.array(text),
        crossovers: z.array(text),
        population: count,
        kick: text,
        against: text,
      })
      .partial(),
    advice: z.array(choice.extend({ standings: z.array(standing).min(1) })).optional(),
    omittedCells: omittedCells.optional(),
    safest: safest.optional(),
    mixes,
    ...answer,
    convergence: convergence.optional(),
    ranking: z.array(text).min(1),
    summary: z.array(text),
    best: z.object({
      value: number,
      tolerance: number,
      solution: z.array(count),
      labelled,
      proven: flag,
      count: count.nullable(),
      distinctTours: count.nullable(),
    }),
    density: z.object({ method, bins, counts: numbers, mean: estimate, sd: number }),
    features: byFeature.extend({ unstructured: estimate }).optional(),
    featureFit: estimate.optional(),
    otherDisturbs: byName(byFeature).optional(),
    gainLevels: z.array(z.object({ evaluations: count, objective: estimate })).optional(),
    operators: byName(landscape),
    crossovers: byName(z.object({ heritability: estimate, copies: estimate, disturbs: byFeature })).optional(),
    race: z.object({
      evaluations: count,
      runs: count,
      acceptTies: flag,
      readings: numbers,
      entries: z.array(z.object({ algorithm, ...parts, curve: z.array(estimate), score: number })),
      leaders: z.array(text),
      dissent: z.object({ algorithm, operator: text }).nullable(),
    }),
    instance: z
      .object({
        title: text,
        labels,
        positionLabels: labels,
        machineLabels: labels,
        startLabel: text,
        endLabel: text,
        route: flag,
        points: z.array(pair),
        geographic: flag,
        graphs: z.tuple([graph, graph]),
        matrices: z.array(
          z.object({
            name: text,
            rowName: text,
            columnName: text,
            block: count,
            rows: z.array(numbers).min(1),
            rowLabels: labels.optional(),
            columnLabels: labels.optional(),
            used: z.array(z.tuple([count, count])).optional(),
          }),
        ),
        schedule: z.object({ block: count.min(1), starts: z.array(numbers).min(1), ends: z.array(numbers) }),
      })
      .partial(),
  })
  .refine(
    ({ ranking, operators }) => ranking.every((name) => Object.hasOwn(operators, name)),
    "the ranking names an operator that has no measures",
  )
  .refine(
    ({ best, instance: { points } }) =>
      !points ||
      (best.solution.every((city) => city < points.length) &&
        (best.labelled?.numbers ?? []).every((city) => city <= points.length)),
    "the tour names a city that has no point",
  )
  .refine(
    ({ n, instance: { labels: given } }) => !given || given.length === n,
    "the labels are not one for each element",
  )
  .refine(
    ({ best, instance: { schedule } }) =>
      !schedule ||
      (schedule.starts.length === schedule.ends.length &&
        [...schedule.starts, ...schedule.ends].every(
          ({ length }) => length === Math.ceil(best.solution.length / schedule.block),
        )),
    "the schedule does not fit the solution",
  );
