import { availableParallelism } from "node:os";
import { posix } from "node:path";
import { systemFile } from "./system-file.js";

type Read = (path: string) => string;

/** "max" in version 2 and -1 in version 1 mean no limit, as does a missing file. */
function quotaIn(folder: string, read: Read): number {
  const text =
    read(`${folder}/cpu.max`) || `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
  const [quota, period] = text.trim().split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
}

/** The cores' worth of time that Linux control groups grant, rounded up. Node 20 does not look at it. */
export function cpuQuota(read: Read = systemFile): number {
  const groups = read("/proc/self/cgroup");
  let least = Infinity;
  for (const line of read("/proc/self/mountinfo").split("\n")) {
    const [mount, system = ""] = line.split(" - ");
    const [type, , options = ""] = system.split(" ");
    const isVersion1 = type === "cgroup" && options.split(",").includes("cpu");
    if (!isVersion1 && type !== "cgroup2") continue;
    const [root, mountPoint] = mount.split(" ").slice(3);
    const group = (isVersion1 ? /^\d+:(?:[^:]*,)?cpu(?:,[^:]*)?:(.*)$/m : /^0::(.*)$/m).exec(groups)?.[1] ?? root;
    // A container mounts only its own part of the tree, and every ancestor's quota binds too.
    const below = posix.relative(root, group);
    const names = below.startsWith("..") ? [] : below.split("/");
    for (let depth = 0; depth <= names.length; depth++)
      least = Math.min(least, quotaIn(posix.join(mountPoint, ...names.slice(0, depth)), read));
  }
  return least;
}

export function usableCores(): number {
  return Math.min(availableParallelism(), cpuQuota());
}
