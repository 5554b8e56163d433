import { membersOf } from "../algorithms/genetic.js";
import { arePapers, checkedAlgorithms } from "../algorithms/registry.js";
import { planned } from "../engine/stage.js";
import { EXPERIMENT_PROBLEMS } from "../paper/instances.js";
import { type ExperimentOptions, type ExperimentRequest, requestExperiment } from "../experiment/experiment.js";
import { instanceIdentity, type Job, jobOf, moduleDigest, type Part } from "./job.js";
import { secondsPerEvaluation } from "../problems/plugin/timing.js";
import { effortPerEvaluation } from "../search/cost-model.js";
import { mean } from "../stats/summary.js";
import { SEARCHES_SCHEMA_VERSION } from "../support/version.js";
import { secondsPerUnit } from "./timing.js";

const PROBE_NANOSECONDS = 2e7;

function partOf({ problem, setUps, outline, stage, origins }: ExperimentRequest): Part {
  const { input, units, workPerUnit, noun, key = "" } = stage;
  const { header, algorithms, lengths, population } = outline;
  const { seed, runs, acceptTies, baseline, operators } = header;
  const modelled = mean(setUps.map((setUp) => effortPerEvaluation(problem, setUp, input.tier)));
  // A forecast may follow the clock, so a user's objective is timed, in place of the model's guess at it.
  const effort = problem.data
    ? modelled
    : modelled - problem.effort + 1e9 * secondsPerEvaluation(problem, 1 / (stage.together ?? 1));
  const work = units * workPerUnit;
  return {
    problem,
    identity: [
      instanceIdentity(problem),
      input.experiment?.family ?? null,
      operators,
      origins.map(moduleDigest),
      algorithms,
      lengths,
      seed,
      runs,
      acceptTies,
      baseline,
      // Stored identities call the plain tier "full".
      input.tier === "plain" ? "full" : input.tier,
      ...(outline.setUps ? [outline.setUps, population ?? null] : []),
    ],
    roughSeconds: (work * effort) / 1e9,
    async forecast() {
      const length = Math.ceil(Math.min(workPerUnit, PROBE_NANOSECONDS / effort));
      const orders = input.orders.map((order) => ({ ...order, readings: [length] }));
      const shortened = { ...stage, input: { ...input, orders } };
      // A program's runs go together, so one alone says little. Its own time dwarfs the rest anyway.
      const each = problem.program ? (length * effort) / 1e9 : await secondsPerUnit(shortened, orders.length);
      const individuals = 2 * membersOf({ population: population ?? 0 }, problem.n, Math.max(...lengths));
      const bytesPerThread =
        (problem.data ? 32 * Math.min(problem.n, 5000) ** 2 : 0) + 4 * problem.n * individuals * (stage.together ?? 1);
      return {
        workloads: [{ key, units, work, noun, phase: "final", seconds: (each * work) / length }],
        bytesPerThread,
        sharedBytes: 200 * units * lengths.length,
      };
    },
    plan: () => Promise.resolve({ outline, stages: [planned(stage)] }),
  };
}

export async function experimentJob(problems: readonly string[], options: ExperimentOptions): Promise<Job> {
  const parts: Part[] = [];
  for (const problem of new Set(problems.length > 0 ? problems : EXPERIMENT_PROBLEMS))
    parts.push(partOf(await requestExperiment(problem, options)));
  const job = jobOf("experiment", parts);
  if (arePapers(checkedAlgorithms(options.algorithms))) return job;
  return { ...job, stamp: { ...job.stamp, format: SEARCHES_SCHEMA_VERSION } };
}
