import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, wholeNumber } from "../support/errors.js";
import { experimentJob } from "../jobs/experiment-job.js";
import { fdcJob } from "../jobs/fdc-job.js";
import { digest, type Job } from "../jobs/job.js";
import { slurmScript } from "../jobs/slurm-script.js";
import { readingLines } from "../output/tables/readings.js";
import { summaryOf } from "../problems/model.js";
import { checkWritable, writeAtomically } from "../support/files.js";
import { posixWord } from "../support/shell.js";
import { experimentCommand } from "./commands/experiment.js";
import { fdcCommand } from "./commands/fdc.js";
import { printOut, tell, warnOf } from "./messages.js";
import { parseArguments } from "./parser.js";
import { Session } from "./session.js";

interface SlurmFlags {
  readonly shards?: number;
  readonly submit?: boolean;
  readonly folder?: string;
  readonly out?: string;
  readonly partition?: string;
  readonly time?: string;
  readonly account?: string;
  readonly mem?: string;
  readonly "cpus-per-task"?: number;
}

/** Slurm refused the job. */
class SchedulerError extends Error {
  override name = "SchedulerError";
}

/** Slurm's usual limit on an array. */
const MOST_TASKS = 1000;

const SET_BY_THE_SCRIPT = ["shard", "checkpoint", "threads", "dry-run", "optima-only"];
const FOR_THE_MERGE = ["out", "format", "json", "details", "runs-out", "solution-out"];
const NOT_PASSED_ON = ["yes"];

function argumentsOf(flags: object, names: readonly string[]): string[] {
  return names.flatMap((name) =>
    [Reflect.get(flags, name) as string | boolean | undefined]
      .flat()
      .flatMap((value) =>
        value === undefined || value === false ? [] : [value === true ? `--${name}` : `--${name}=${value}`],
      ),
  );
}

function commandFor(program: string): string[] {
  return [process.execPath, fileURLToPath(new URL(program, import.meta.url))];
}

function claimIn(folder: string): string | undefined {
  const path = join(folder, "job.id");
  return existsSync(path) ? readFileSync(path, "utf8") : undefined;
}

/** Shards of another job in the same folder would pass for finished ones. */
function claimFolder(folder: string, claim: string): void {
  const path = join(folder, "job.id");
  if ((claimIn(folder) ?? claim) !== claim) {
    throw new InputError(
      `${folder} holds another job: the instance, the options or the number of shards differ. Give another --folder.`,
    );
  }
  checkWritable(path);
  writeAtomically(path, claim);
}

/** The last line lets a later run tell whether anyone has edited the script. */
function sealed(body: string): string {
  return `${body}# ${digest(body)}\n`;
}

function refuseToOverwriteEdits(script: string): void {
  const text = statSync(script, { throwIfNoEntry: false })?.isFile() ? readFileSync(script, "utf8") : "";
  if (text === "" || text === sealed(text.replace(/# \w+\n$/, ""))) return;
  throw new InputError(
    `${script} has been edited, and is left as it is. Submit it with "bash ${posixWord(script)}", or remove it.`,
  );
}

function submit(script: string): void {
  if (spawnSync("sbatch", ["--version"]).error) {
    throw new InputError(
      `sbatch is not on this machine's PATH. On the cluster's login node, run: bash ${posixWord(script)}`,
    );
  }
  const { status } = spawnSync("bash", [script], { stdio: ["ignore", "inherit", "inherit"] });
  if (status === 2)
    throw new InputError("Nothing was submitted. Try again once the earlier submission has left the queue.");
  if (status !== 0)
    throw new SchedulerError("Slurm did not take the job, for the reason above. Correct that, and submit again.");
}

export async function prepareSlurm(words: readonly string[], flags: SlurmFlags): Promise<void> {
  if (flags.shards === undefined)
    throw new InputError("--shards is missing. Say into how many array tasks to split the job.");
  const shards = wholeNumber("--shards", flags.shards, 1, MOST_TASKS);
  if (flags["cpus-per-task"] !== undefined) wholeNumber("--cpus-per-task", flags["cpus-per-task"], 1);
  const [command] = words;
  if (command !== "fdc" && command !== "experiment")
    throw new InputError("Only fdc and experiment can be spread out. Put one of them after --.");
  const inner = await parseArguments([fdcCommand, experimentCommand], words);
  if (!inner) return;
  const names = Object.keys(inner.flags).filter((name) => !NOT_PASSED_ON.includes(name));
  const taken = names.find((name) => SET_BY_THE_SCRIPT.includes(name));
  if (taken) throw new InputError(`The script decides on --${taken} itself. Leave it out.`);

  const session = new Session(inner.words, inner.flags);
  const asked = await (command === "fdc" ? fdcJob : experimentJob)(inner.words, session.options);
  const claimOf = (job: Job): string => digest([job.stamp.id, shards]);
  const folderOf = (job: Job): string => flags.folder ?? `permscape-${command}-${claimOf(job).slice(0, 8)}`;
  // A job that was begun without shortcuts, as by 0.1.0, is finished without them.
  const job = [asked, asked.fullWalk].find((way) => way && claimIn(folderOf(way)) === `${claimOf(way)}\n`) ?? asked;
  const [{ stamp, parts }, claim, folder] = [job, claimOf(job), folderOf(job)];
  warnOf(parts.map(({ problem }) => problem));
  const script = flags.out ?? join(folder, "job.sh");
  checkWritable(script, session.inputs);
  claimFolder(folder, `${claim}\n`);
  const result = { out: join(folder, "result.json"), ...inner.flags };
  const body = slurmScript({
    command,
    shards,
    job: [
      ...argumentsOf(
        inner.flags,
        names.filter((name) => !FOR_THE_MERGE.includes(name)),
      ),
      ...(job === asked ? [] : ["--no-shortcuts"]),
      "--",
      ...inner.words,
    ],
    output: argumentsOf(result, FOR_THE_MERGE),
    name: `permscape-${digest([claim, resolve(folder)]).slice(0, 8)}`,
    origin: process.cwd(),
    folder: resolve(folder),
    script: resolve(script),
    permscape: commandFor("main.js"),
    missingShards: [...commandFor("missing-shards.js"), resolve(folder), stamp.id, String(shards)],
    sbatchOptions: argumentsOf(flags, ["partition", "time", "account", "mem", "cpus-per-task"]),
  });
  const text = sealed(body);
  refuseToOverwriteEdits(script);
  for (const line of readingLines(parts.map(({ problem }) => summaryOf(problem)))) tell(line);
  if (job !== asked) tell(`The job in ${folder} was begun without shortcuts, and goes on without them.`);
  writeAtomically(script, text);
  chmodSync(script, 0o755);
  if (flags.submit) submit(script);
  else printOut(text);
  tell(`Wrote ${script}${flags.submit ? "" : "; run it, or add --submit"}. The result will be ${result.out}.`);
}
