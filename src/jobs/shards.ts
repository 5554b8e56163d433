import { InputError } from "../support/errors.js";
import type { ProblemKind } from "../problems/model.js";
import type { Result } from "../results/result.js";
import { readJson } from "../results/stored.js";
import { VERSION } from "../support/version.js";
import { listInWords } from "../support/words.js";
import { digest, finishPart, formatOf, type JobStamp } from "./job.js";
import { type PartShare, type Share, unitsOf } from "./run.js";

interface Shard {
  job: JobStamp;
  shard: Share;
  parts: PartShare[];
}

const MOST_SHARDS = 100_000;
const MOST_NAMED = 20;

export function parseShare(text: string): Share {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InputError(
    `--shard is ${JSON.stringify(text)}. Give I/N with I from 1 to N and N up to ${MOST_SHARDS}, as in 2/8.`,
  );
}

export function shardAsJson({ job, shard, parts }: Shard): string {
  return `${JSON.stringify({ schemaVersion: formatOf(job), kind: "shard", version: VERSION, checksum: digest([job, shard, parts]), job, shard, parts })}\n`;
}

function readShard(path: string): Shard {
  const { kind, checksum, job, shard, parts } = readJson(path, "a shard");
  if (kind !== "shard") throw new InputError(`${path} is not a shard. Give the files that --shard I/N --out wrote.`);
  if (checksum !== digest([job, shard, parts]))
    throw new InputError(`${path} is damaged: its checksum does not match. Compute that shard again.`);
  return { job, shard, parts } as Shard;
}

function some(items: readonly string[]): string {
  return items.length > MOST_NAMED
    ? `${items.slice(0, MOST_NAMED).join(", ")} and ${items.length - MOST_NAMED} more`
    : listInWords(items);
}

function differenceOf({ job, shard }: Shard, ours: Shard): string {
  if (job.id === ours.job.id) return `was split in ${shard.count}, not ${ours.shard.count}`;
  if (job.fullWalkId === ours.job.id) return "takes shortcuts, unlike a shard of 0.1.0 or of --no-shortcuts";
  if (job.id === ours.job.fullWalkId) return "takes no shortcuts, being a shard of 0.1.0 or of --no-shortcuts";
  return `has another instance or other options (${job.command} ${job.problems.join(" ")})`;
}

/** The kinds of problem on which a job may take shortcuts unless it is told not to. */
const SYMMETRIC_KINDS: readonly ProblemKind[] = ["tsp", "atsp", "route"];

function needsNoShortcuts({ job, parts }: Shard): boolean {
  return (
    job.fullWalkId === undefined &&
    parts.some(({ outline }) => "columns" in outline && SYMMETRIC_KINDS.includes(outline.header.kind))
  );
}

/** One shard of each number, in order; or every fault in the set, in one message. */
function completeSet(paths: readonly string[]): Shard[] {
  const faults: string[] = [];
  const read = paths.flatMap((path) => {
    try {
      return [{ path, ...readShard(path) }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
      return [];
    }
  });
  const splitOf = ({ job, shard }: Shard): string => `${job.id} ${shard.count}`;
  const sizes = new Map<string, number>();
  // Of two sets as large, the first stays: let it be the one without shortcuts, which took longer.
  read.sort((a, b) => formatOf(a.job) - formatOf(b.job));
  for (const shard of read) sizes.set(splitOf(shard), (sizes.get(splitOf(shard)) ?? 0) + 1);
  const [commonest] = [...sizes].toSorted((a, b) => b[1] - a[1]).at(0) ?? [];
  const ours = read.filter((shard) => splitOf(shard) === commonest).toSorted((a, b) => a.shard.index - b.shard.index);
  for (const odd of read.filter((other) => splitOf(other) !== commonest))
    faults.push(
      `${odd.path} is from another job than ${ours[0].path}: it ${differenceOf(odd, ours[0])}. Leave it out.`,
    );
  for (const [i, { path, shard }] of ours.entries()) {
    if (shard.index === ours[i - 1]?.shard.index)
      faults.push(`Shard ${shard.index} is repeated, in ${ours[i - 1].path} and ${path}. Give it once.`);
  }
  const count = ours.at(0)?.shard.count ?? 0;
  const present = new Set(ours.map(({ shard }) => shard.index));
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !present.has(index));
  if (missing.length > 0) {
    faults.push(
      `${missing.length === 1 ? "Shard" : "Shards"} ${some(missing.map(String))} of ${count} ${missing.length === 1 ? "is" : "are"} missing. Compute with --shard ${missing[0]}/${count}${needsNoShortcuts(ours[0]) ? " --no-shortcuts" : ""}, and merge again.`,
    );
  }
  if (faults.length > 0) throw new InputError(faults.slice(-MOST_NAMED).join(" "));
  return ours;
}

/** The same results as a whole run gives, whatever the order of the files. */
export function mergeShards(paths: readonly string[]): Result[] {
  const shards = completeSet(paths);
  return shards[0].parts.flatMap(({ outline, steps }, part) => {
    const layoutOf = (share: PartShare): string =>
      digest([
        share.steps.map(({ units }) => units),
        "columns" in share.outline
          ? [share.outline.shift, share.outline.header.optima, share.outline.columns.map(({ sums }) => sums)]
          : null,
      ]);
    const odd = shards.find(({ parts }) => layoutOf(parts[part]) !== layoutOf({ outline, steps }));
    if (odd)
      throw new InputError(
        `Shards 1 and ${odd.shard.index} found different optima. Make the objective depend on p alone, and compute them again.`,
      );
    const merged = steps.map(({ units }, stage) => {
      const results: unknown[] = Array.from({ length: units });
      for (const { shard, parts } of shards)
        for (const [i, unit] of unitsOf(shard, units).entries()) results[unit] = parts[part].steps[stage].results[i];
      return results;
    });
    return finishPart(outline, merged);
  });
}
