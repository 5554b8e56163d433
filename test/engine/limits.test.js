import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cpuQuota } from "../../src/engine/cpu-quota.js";
import { experiment } from "../../src/index.js";
import { CLI, ROOT, until, workspace } from "../support/cli.js";

const { folder, output, path, write } = workspace();

describe("the CPU quota", () => {
  const V2 = "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw";
  const V1 = `31 24 0:27 /docker/a /cg/cpuset rw - cgroup cgroup rw,cpuset\n32 24 0:28 /docker/a /cg/cpu rw - cgroup cgroup rw,cpu,cpuacct`;
  const V1_GROUPS = "5:cpuset:/other\n4:cpu,cpuacct:/docker/a/b\n";
  const v1 = (quota) => ({ "/cg/cpu/b/cpu.cfs_quota_us": `${quota}\n`, "/cg/cpu/b/cpu.cfs_period_us": "50000\n" });

  it.each([
    ["version 2, rounded up", V2, "0::/\n", { "/sys/fs/cgroup/cpu.max": "150000 100000\n" }, 2],
    ["version 2 without a limit", V2, "0::/\n", { "/sys/fs/cgroup/cpu.max": "max 100000\n" }, Infinity],
    [
      "a stricter parent",
      V2,
      "0::/a/b\n",
      { "/sys/fs/cgroup/a/cpu.max": "300 100", "/sys/fs/cgroup/a/b/cpu.max": "800 100" },
      3,
    ],
    ["version 1 in a container", V1, V1_GROUPS, v1(200000), 4],
    ["version 1 without a limit", V1, V1_GROUPS, v1(-1), Infinity],
    ["a system without control groups", "", "", {}, Infinity],
  ])("is read from %s", (_, mounts, groups, files, cores) => {
    const all = { "/proc/self/mountinfo": mounts, "/proc/self/cgroup": groups, ...files };
    expect(cpuQuota((name) => all[name] ?? "")).toBe(cores);
  });
});

it("starts one worker for one unit of work, however many are allowed", async () => {
  let started = 0;
  const count = () => started++;
  process.on("worker", count);
  await experiment("random:qap", {
    n: 8,
    operators: ["swap"],
    algorithms: ["ea"],
    runs: 1,
    evaluations: 1e5,
    threads: 8,
  });
  process.off("worker", count);
  expect(started).toBe(1);
});

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  const shell = (kib, args) => ["-c", `ulimit -v ${kib}; exec "$@"`, "sh", process.execPath, ...args.map(String)];
  const limited = (kib, ...args) => spawnSync("sh", shell(kib, args), { cwd: folder, encoding: "utf8" });

  it("4 GB gives the same results, even when too many threads are asked for", () => {
    const job = ["experiment", "random:tsp", "--n", 10, "--runs", 4, "--evaluations", 100, "--json"];
    const { status, stdout, stderr } = limited(4e6, CLI, ...job, "--threads", 64);
    expect([status, stdout], stderr).toEqual([0, output(...job)]);
  });

  it("bad input keeps its exit code", () => {
    expect(limited(4e6, CLI, "fdc", "absent.dat")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/absent/),
    });
  });

  it("a library user is told the flag, and a worker that has no room the limit", () => {
    const call = `const { experiment, fdc } = await import(${JSON.stringify(join(ROOT, "dist/index.js"))});`;
    write("user.mjs", `${call} await fdc("paper:qap", { threads: 2 }).catch((error) => console.log(error.message));`);
    expect(limited(4e6, "user.mjs").stdout).toMatch(/start Node with --disable-wasm-trap-handler/);
    // Uses up all but 200 MB, since what Node needs for itself depends on its version.
    write(
      "full.mjs",
      `import { readFileSync } from "node:fs"; ${call}
       const used = /VmSize:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
       globalThis.ballast = new ArrayBuffer((2.8e6 - used) * 1024);
       await experiment("random:qap", { evaluations: 1e5 }).catch((error) => console.log(error.message));`,
    );
    expect(limited(3e6, "--disable-wasm-trap-handler", "full.mjs").stdout).toMatch(
      /"ulimit -v 3000000". Raise it to 4000000/,
    );
  });

  it.each([
    ["SIGTERM", [130, null]],
    ["SIGKILL", [null, "SIGKILL"]],
  ])("%s ends the restarted command too", async (signal, ending) => {
    const job = [
      CLI,
      "experiment",
      "random:qap",
      "--evaluations",
      1e7,
      "--checkpoint",
      signal,
      "--yes",
      "--threads",
      1,
    ];
    const child = spawn("sh", shell(4e6, job), { cwd: folder });
    const closed = once(child, "close");
    await until(() => existsSync(path(signal)) && readFileSync(path(signal), "utf8") !== "");
    child.stderr.resume();
    child.kill(signal);
    // The pipes close only when both processes have ended.
    expect(await closed).toEqual(ending);
  });
});
