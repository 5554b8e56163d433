import { existsSync, readFileSync } from "node:fs";
import { Runner } from "../engine/runner.js";
import type { Ledger } from "../engine/stage.js";
import { InputError } from "../support/errors.js";
import { asBegunIn, Checkpoint, entriesIn } from "../jobs/checkpoint.js";
import { type DryRun, remainingWork, type Scope, withStartUp } from "../jobs/estimate.js";
import { finishPart, type Job } from "../jobs/job.js";
import { type JobOptions, runOptima, runShare, WHOLE } from "../jobs/run.js";
import { parseShare, shardAsJson } from "../jobs/shards.js";
import type { Result } from "../results/result.js";
import { total } from "../stats/summary.js";
import { checkCheckpointPath, StorageError } from "../support/files.js";
import { readingLines } from "../output/tables/readings.js";
import { summaryOf } from "../problems/model.js";
import { plural, secondsInWords } from "../support/words.js";
import { adviseOnInterrupt, exitOnInterrupt } from "./interrupt.js";
import { tell, warnOf } from "./messages.js";
import { save } from "./save.js";
import type { Session, SessionFlags } from "./session.js";

export interface LongRunFlags extends SessionFlags {
  readonly "dry-run"?: boolean;
  readonly "optima-only"?: boolean;
  readonly yes?: boolean;
  readonly shard?: string;
}

const MINUTE = 60;
const DAY = 86_400;
/** Below this rough guess, a forecast would take a noticeable part of the run. */
const WORTH_FORECASTING_SECONDS = 45;

function scopeOf(flags: LongRunFlags, session: Session<LongRunFlags>): Scope {
  const { shard, out, checkpoint, "optima-only": optimaOnly = false } = flags;
  if (checkpoint !== undefined) checkCheckpointPath(checkpoint);
  const share = shard === undefined ? undefined : parseShare(shard);
  if (optimaOnly && (checkpoint === undefined || out !== undefined))
    throw new InputError("--optima-only saves its work in a checkpoint alone. Give --checkpoint FILE and no --out.");
  if (share && !optimaOnly && out === undefined && !flags["dry-run"])
    throw new InputError("A shard is of no use unless it is saved. Give --out FILE.");
  if (share && flags["runs-out"] !== undefined)
    throw new InputError('A shard holds only some of the runs. Give --runs-out to "permscape merge".');
  return { share, optimaOnly, threads: new Runner(session.options).threads };
}

/** Reads what a checkpoint holds without touching it. */
function savedUnits(job: Job, path: string | undefined): (part: number) => Ledger["recall"] {
  const text = path !== undefined && existsSync(path) ? readFileSync(path, "utf8") : "";
  const saved = new Set(
    text === "" ? [] : entriesIn(path ?? "", text, job.stamp).map((entry) => entry.slice(0, 3).join()),
  );
  return (part) => (stage, unit) => saved.has([part, stage, unit].join()) || undefined;
}

async function forecast(
  job: Job,
  scope: Scope,
  recallOf: (part: number) => Ledger["recall"] | undefined,
): Promise<DryRun[]> {
  const runs: DryRun[] = [];
  for (const [number, part] of job.parts.entries())
    runs.push(remainingWork(part, await part.forecast(), scope, recallOf(number)));
  return runs;
}

function announce(runs: readonly DryRun[], flags: LongRunFlags): void {
  const seconds = total(runs.map((run) => run.seconds));
  const expectation = `This will take about ${secondsInWords(seconds)} on ${plural(runs[0].threads, "thread")}`;
  if (seconds > DAY && !flags.yes) {
    throw new InputError(
      `${expectation}. Add --yes to go ahead, spread it over shards with --shard or "permscape slurm", or sample with "permscape analyze".`,
    );
  }
  if (seconds > MINUTE && !flags.quiet)
    tell(`${expectation}.${flags.checkpoint === undefined ? " With --checkpoint FILE it could be resumed." : ""}`);
}

/** Runs a job as its flags say: as a forecast, a shard or a whole. Only a whole run has results. */
export async function runLong(asked: Job, flags: LongRunFlags, session: Session<LongRunFlags>): Promise<Result[]> {
  const scope = scopeOf(flags, session);
  const { share, optimaOnly } = scope;
  const { checkpoint: path, out = "" } = flags;
  const job = asBegunIn(path, asked);
  if (job !== asked && !flags.quiet)
    tell(
      `${path} was begun without shortcuts, and goes on without them. With a new checkpoint, the job would take them.`,
    );
  warnOf(job.parts.map(({ problem }) => problem));
  if (flags["dry-run"]) {
    const startUp = process.uptime();
    const runs = withStartUp(await forecast(job, scope, savedUnits(job, path)), startUp);
    if (flags.out !== undefined) tell(`A dry run leaves ${flags.out} alone.`);
    const { dryRunView } = await import("../output/tables/dry-run.js");
    session.print(runs, dryRunView(runs));
    return [];
  }

  if ((share || optimaOnly) && !flags.quiet)
    for (const line of readingLines(job.parts.map(({ problem }) => summaryOf(problem)))) tell(line);
  if (job.parts.every(({ problem }) => problem.data)) exitOnInterrupt();
  const checkpoint =
    path === undefined ? undefined : new Checkpoint(path, job.stamp, (message) => tell(`Warning: ${message}`));
  let isSaved = true;
  try {
    if (checkpoint) adviseOnInterrupt(`The same command carries on from ${path}.`);
    if (checkpoint?.size && !flags.quiet)
      tell(`Resuming from ${path}, which holds ${plural(checkpoint.size, "finished unit")}.`);
    const recallOf = (part: number): Ledger["recall"] | undefined => checkpoint?.ledgerOf(part).recall;
    if (total(job.parts.map(({ roughSeconds }) => roughSeconds)) > WORTH_FORECASTING_SECONDS)
      announce(await forecast(job, scope, recallOf), flags);
    const options: JobOptions = {
      ...session.options,
      checkpoint,
      onRevision(part, revised) {
        const { problem, seconds } = remainingWork(job.parts[part], revised, scope, recallOf(part));
        if (!flags.quiet)
          tell(
            `${problem} has ${plural(revised.optima ?? 0, "optimum", "optima")}, so the rest will take about ${secondsInWords(seconds)}.`,
          );
      },
    };
    if (optimaOnly) await runOptima(job, share, options);
    else {
      const parts = await runShare(job, share ?? WHOLE, options);
      if (!share)
        return parts.flatMap(({ outline, steps }) =>
          finishPart(
            outline,
            steps.map(({ results }) => results),
          ),
        );
      const saved = save(out, shardAsJson({ job: job.stamp, shard: share, parts }));
      if (!flags.quiet) tell(`Wrote shard ${share.index} of ${share.count} to ${saved}.`);
    }
  } finally {
    isSaved = checkpoint?.close() ?? true;
  }
  if (optimaOnly && !isSaved)
    throw new StorageError(`Not all the work could be saved in ${path}. Free some space, and repeat the command.`);
  return [];
}
