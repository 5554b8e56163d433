// Run by the Slurm script with a folder, a job's id and its number of shards. Prints the shards still to compute.
import { join } from "node:path";
import { InputError } from "../support/errors.js";
import { shardAsJson } from "../jobs/shards.js";
import { readJson } from "../results/stored.js";

type Shard = Parameters<typeof shardAsJson>[0] & { checksum?: string };

const [folder, id, count] = process.argv.slice(2);

function isFinished(index: number): boolean {
  try {
    const stored = readJson(join(folder, `shard-${index}.json`), "a shard") as unknown as Shard;
    const { checksum } = JSON.parse(shardAsJson(stored)) as Shard;
    return (
      stored.checksum === checksum &&
      stored.job.id === id &&
      stored.shard.index === index &&
      stored.shard.count === Number(count)
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const missing = Array.from({ length: Number(count) }, (_, i) => i + 1).filter((index) => !isFinished(index));
process.stdout.write(`${missing.join(" ")}\n`);
