import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Runner } from "../engine/runner.js";
import type { Plan } from "../engine/stage.js";
import { type FdcOutline, finishFdc } from "../enumeration/result.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";
import { factorial } from "../permutation/counting.js";
import { valuesOf } from "../problems/batches.js";
import { SCHEMA_VERSION, SHORTCUT_SCHEMA_VERSION } from "../support/version.js";
import type { ProblemModel } from "../problems/model.js";
import type { ProgramFacts } from "../problems/program/source.js";
import { createRandom, randomPermutation } from "../random/random.js";
import type { Result } from "../results/result.js";
import { type ExperimentOutline, finishExperiment } from "../experiment/result.js";

export type Outline = FdcOutline | ExperimentOutline;

/** One stage's size, and how long a thread takes for all of it. */
export interface Workload {
  readonly key: string;
  readonly units: number;
  readonly work: number;
  readonly noun: string;
  readonly seconds: number;
  /** Whether shards divide it. A lone shard finds the optima itself. */
  readonly phase: "optima" | "final";
}

export interface Forecast {
  readonly workloads: readonly Workload[];
  readonly bytesPerThread: number;
  readonly sharedBytes: number;
  /** How many optima the times allow for. */
  readonly optima?: number;
  /** Why the times may be far too low. */
  readonly doubt?: string;
}

/** One problem's share of a job. */
export interface Part {
  readonly problem: ProblemModel;
  /** Everything that the units' results depend on. */
  readonly identity: unknown;
  /** A generous guess that costs nothing, to tell whether a forecast is worth its second. */
  readonly roughSeconds: number;
  forecast(): Promise<Forecast>;
  /** `onRevision` hears of a forecast that has changed now that the optima are known. */
  plan(runner: Runner, onRevision?: (forecast: Forecast) => void): Promise<Plan<Outline>>;
  /** Only the work that comes before the plan, or only the given units of its first pass. */
  findOptima?(runner: Runner, share?: (units: number) => number[]): Promise<void>;
}

/** What checkpoints and shards record of the job that they belong to. */
export interface JobStamp {
  id: string;
  command: "fdc" | "experiment";
  problems: string[];
  /** Set where the job takes shortcuts: the id of the same job without them, whose units are others. */
  fullWalkId?: string;
  /** Set where its files need this format version for another reason. */
  format?: number;
}

/** Independent units that can be saved, resumed and shared out. */
export interface Job {
  readonly stamp: JobStamp;
  readonly parts: readonly Part[];
  /** Where it takes shortcuts, the same job without them. */
  readonly fullWalk?: Job;
}

/** The format version of a job's checkpoints and shards: the oldest that can hold its units. */
export function formatOf({ fullWalkId, format }: JobStamp): number {
  return format ?? (fullWalkId === undefined ? SCHEMA_VERSION : SHORTCUT_SCHEMA_VERSION);
}

export function digest(content: unknown): string {
  const hashArrays = (_: string, value: unknown): unknown =>
    value instanceof Float64Array ? createHash("sha256").update(value).digest("hex") : value;
  return createHash("sha256").update(JSON.stringify(content, hashArrays)).digest("hex").slice(0, 32);
}

export function moduleDigest(origin: ModuleOrigin | undefined): string | null {
  return origin ? digest(readFileSync(new URL(origin.url), "utf8")) : null;
}

/** A module's number is part of the stored format. */
const PROBES = { module: 16, program: 128 };

function programIdentity({ source, files }: ProgramFacts): unknown {
  const contents = files.map((file) => createHash("sha256").update(readFileSync(file)).digest("hex"));
  return ["command" in source ? source.command : null, contents];
}

/** The instance and not its path. A module or a program may read other files, so some of its values count too. */
export function instanceIdentity(problem: ProblemModel): unknown {
  const { data, origin, program, n, sense } = problem;
  if (data) return data;
  const random = createRandom(0, "identity");
  const probes = program ? Math.min(PROBES.program, 2 * factorial(Math.min(n, 10))) : PROBES.module;
  const values = valuesOf(problem, (add) => {
    for (let i = 0; i < probes; i++) add(randomPermutation(n, random));
  });
  return [program ? programIdentity(program) : moduleDigest(origin), n, sense, values];
}

export function jobOf(command: JobStamp["command"], parts: readonly Part[]): Job {
  let id: string | undefined;
  const stamp = {
    // Only a job that is stored needs it, and the hash takes a while to load.
    get id(): string {
      return (id ??= digest([command, parts.map(({ identity }) => identity)]));
    },
    command,
    problems: parts.map(({ problem }) => problem.name),
  };
  return { stamp, parts };
}

/** Whole runs and merged shards both end here, which is why they give the same bits. */
export function finishPart(outline: Outline, stages: unknown[][]): Result[] {
  return "columns" in outline ? [finishFdc(outline, stages)] : finishExperiment(outline, stages);
}
