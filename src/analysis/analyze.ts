import { Runner, withRunner } from "../engine/runner.js";
import { usableCores } from "../engine/cpu-quota.js";
import { helpersFor } from "../engine/workers.js";
import { costSign, type Problem, summaryOf } from "../problems/model.js";
import { confirmTable, tabled } from "../problems/tabled.js";
import { advise } from "./advice/advise.js";
import { answerInWords } from "./advice/answer.js";
import type { Instance } from "./advice/candidate.js";
import { explainSet } from "./advice/explanation.js";
import { summarise } from "./advice/finding.js";
import type { VerdictResult } from "./advice/result.js";
import { disagreementSentence } from "./advice/sentences.js";
import { densityOf, enumerationOf, objectiveLimits } from "./evidence.js";
import { fittedToSpeed } from "./forecast.js";
import { measureAhead, measureAll } from "./measures/measure-all.js";
import type { AnalyzeOptions, AnalyzeSetOptions } from "./options.js";
import { type AnalysisPlan, measuredOperators, planAnalysis } from "./plan.js";
import type { Analysis } from "./result.js";
import { pictureOf } from "./shapes/picture.js";
import type { Study, Subject } from "./study.js";

/** An analysis of each instance, and one verdict for them all. */
export interface SetAnalysis {
  analyses: Analysis[];
  /** Null where there is only one instance. */
  verdict: VerdictResult | null;
}

/** Once every permutation has been evaluated, the races and the samples look values up. */
async function withTable(subject: Subject): Promise<Subject> {
  const atlas = (await enumerationOf(subject))?.atlas;
  if (!atlas?.values) return subject;
  confirmTable(subject.problem, atlas.values, atlas.order);
  return { ...subject, problem: tabled(subject.problem, atlas.values) };
}

async function instanceOf(subject: Subject, number: number): Promise<Instance> {
  const { problem, seed } = subject;
  const sign = costSign(problem.sense);
  const extremes = (await enumerationOf(subject))?.extremes;
  const optimum = extremes
    ? sign > 0
      ? extremes.least
      : extremes.greatest
    : problem.neverNegative && sign > 0
      ? 0
      : undefined;
  return {
    number,
    problem,
    seed,
    goal: optimum === undefined ? undefined : sign * optimum + problem.tolerance(optimum),
    limits: await objectiveLimits(subject),
    randomCost: sign * ((await densityOf(subject)).mean.value ?? 0),
  };
}

async function analysisOf(study: Study, doubts: readonly string[]): Promise<Analysis> {
  const { problem, seed, settings, advised } = study;
  const measured = await measureAll(study);
  const header = summaryOf(problem);
  return {
    command: "analyze",
    ...header,
    seed,
    settings,
    summary: summarise({ ...header, ...measured, ...advised.grid }),
    ...advised.grid,
    ...measured,
    warnings: [...header.warnings, ...doubts, ...measured.warnings],
    instance: pictureOf(problem, measured.best.solution),
  };
}

/** One small problem with built-in parts and the usual sizes. Its code takes about as long to warm up as to run. */
function isSmall({ instances, settings, advice }: AnalysisPlan): boolean {
  const [{ problem, budget }] = instances;
  const { candidates, crossovers, kick, present } = advice;
  const parts = [...candidates, ...crossovers, kick, present.operator, present.crossover];
  return (
    instances.length === 1 &&
    problem.data !== undefined &&
    budget.isSmall &&
    !parts.some((part) => part?.plugin) &&
    (["exact", "sample", "descents", "evaluations", "runs", "budget", "population"] as const).every(
      (size) => !(size in settings),
    )
  );
}

/** Where the races have a runner of their own, the measures go on beside them. */
async function carryOut(
  plan: AnalysisPlan,
  options: AnalyzeOptions,
  runner: Runner,
  racing = runner,
): Promise<SetAnalysis> {
  const { instances, settings, advice } = plan;
  const { acceptTies, crossovers } = advice;
  const shared = {
    settings,
    acceptTies,
    crossovers,
    wholeNetworks: options.wholeNetworks ?? false,
    runner,
    racing,
  };
  const [subjects, raced]: [Subject[], Instance[]] = [[], []];
  for (const [i, { problem, seed, budget, known }] of instances.entries()) {
    subjects.push(await withTable({ ...shared, problem, seed, budget, known, kept: new Map() }));
    raced.push(await instanceOf(subjects[i], i));
  }
  const advising = advise(raced, advice, racing, {
    onAdvice: options.onAdvice,
    toMeasure: ({ number }, parts) => measuredOperators(plan, instances[number], parts),
  });
  const ahead = measureAhead(subjects[0], measuredOperators(plan, instances[0], []));
  const [{ each, ofSet }] = await Promise.all([advising, ahead]);

  const analyses: Analysis[] = [];
  for (const [i, subject] of subjects.entries()) {
    const { operators } = each[i];
    const study = { ...subject, operators, advised: each[i] };
    analyses.push(await analysisOf(study, instances[i].warnings));
    subject.kept.clear();
  }
  if (instances.length === 1) return { analyses, verdict: null };
  const summary = [
    answerInWords(ofSet, advice.candidates.length, instances.length),
    ...explainSet(ofSet, analyses),
    disagreementSentence(ofSet.advice, instances.length),
  ];
  const problems = analyses.map(({ problem }) => problem);
  return {
    analyses,
    verdict: { command: "verdict", problems, seed: instances[0].seed, summary, ...ofSet, warnings: [] },
  };
}

/** With the measures on this thread and the races on others, no thread has to warm up for both. */
async function carryOutSmall(plan: AnalysisPlan, options: AnalyzeOptions): Promise<SetAnalysis> {
  const { signal } = options;
  signal?.throwIfAborted();
  const end = new AbortController();
  const untilEnd = { ...options, signal: end.signal };
  const here = new Runner(untilEnd, "here");
  const passOn = (): void => end.abort(signal?.reason);
  signal?.addEventListener("abort", passOn);
  // If one side fails, the other must not go on.
  const job = (racing: Runner): Promise<SetAnalysis> =>
    carryOut(plan, options, here, racing).finally(() => end.abort());
  const done = helpersFor(here.threads) === 0 ? job(here) : withRunner(untilEnd, job, "beside");
  return done.finally(() => signal?.removeEventListener("abort", passOn));
}

/** Analyses several problems, or `instances` of a generated family, on one budget, and adds a verdict for the set. */
export async function analyzeSet(
  problems: readonly (string | Problem)[],
  options: AnalyzeSetOptions = {},
): Promise<SetAnalysis> {
  const plan = fittedToSpeed(await planAnalysis(problems, options));
  if (isSmall(plan)) return carryOutSmall(plan, options);
  const { threads = usableCores() } = options;
  return withRunner({ ...options, threads: threads > plan.mostThreads ? plan.mostThreads : threads }, (runner) =>
    carryOut(plan, options, runner),
  );
}

/**
 * What to run on a problem, and why: advice for each algorithm and length of run, from races at that length, the best
 * of them all, and the landscape measures that explain it. Those are exact up to n = 10 where the work fits, and sampled otherwise.
 */
export async function analyze(problem: string | Problem, options: AnalyzeOptions = {}): Promise<Analysis> {
  return (await analyzeSet([problem], { ...options, instances: undefined })).analyses[0];
}
