import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { beforeAll, expect } from "vitest";
import { itOnUnix, workspace } from "../support/cli.js";

const { folder, output, path, write } = workspace();

// The file "queue" has a line for each job: its id, tasks, step, array and dependency.
const MOCKS = {
  sbatch: `tasks=1 array=- after=-
    for word; do case $word in --array=*) array=\${word#*=} ;; --dependency=*) after=\${word#*:} ;; esac; done
    [ $array = - ] || tasks=$(awk -v RS=, -F- '{ n += $NF - $1 + 1 } END { print n }' <<< $array)
    if (($(awk '{ n += $2 } END { print n + 0 }' queue) + tasks > \${LIMIT:-9999})); then
      echo "sbatch: error: AssocMaxSubmitJobLimit" >&2; exit 1
    fi
    id=$(($(wc -l < queue) + 101))
    echo "$id $tasks $word $array $after" >> queue
    printf "\${REPLY_FORMAT:-%s\\n}" $id`,
  squeue: `[[ " $* " == *" --all "* && " $* " == *" --states=all "* && -z \${SQUEUE_PARTITION:-} ]] || exit 0
    [[ -z \${LISTS_IDS:-} || $* != *%F ]] || cut -d ' ' -f 1 queue
    printf '%s\\n' \${LISTED:-}`,
  scancel: `echo "$*" >> cancelled
    if [ $1 = --me ]; then : > queue; else grep -v "^$1 " queue > kept; mv kept queue; fi`,
};

beforeAll(() => {
  for (const [name, body] of Object.entries(MOCKS)) chmodSync(write(`bin/${name}`, `#!/bin/bash\n${body}\n`), 0o755);
  output("slurm", "--shards", 1000, "--folder", "large", "--", "fdc", "random:qap", "--n", 7);
});

function submit(job, env = {}, ...step) {
  for (const name of ["queue", "cancelled"]) write(name, "");
  const run = spawnSync("bash", [path(`${job}/job.sh`), ...step], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, PATH: `${path("bin")}:${process.env.PATH}`, ...env },
  });
  const linesOf = (name) => readFileSync(path(name), "utf8").split("\n").filter(Boolean);
  return {
    ...run,
    queue: linesOf("queue").map((line) => line.replace(/^\d+ \d+ /, "")),
    cancelled: linesOf("cancelled"),
  };
}

const OPTIMA = ["optima 1-1000 -", "gather - 101"];
const CHAIN = [...OPTIMA, "shard 1-1000 102", "merge - 103"];

itOnUnix("chains the steps past a banner, and names tasks as ranges", () => {
  const { queue, stdout } = submit("large", { REPLY_FORMAT: "Welcome; 2 days left\\n2026\\n%s;west\\nBye\\n" });
  expect(queue).toEqual(CHAIN);
  expect(stdout).toContain("Submitted shard --array=1-1000 as job 103\n");
});

itOnUnix.each([
  "\\033[1;31mWelcome\\n\\033[0m%s\\n",
  "\\033[32mWelcome\\n\\033(B\\033[m%s;west\\033[0m\\r\\n",
  "Welcome; 2 days left.%s\\n",
  "Welcome%s;node7\\n",
])("finds the id in %s", (REPLY_FORMAT) => {
  expect(submit("large", { REPLY_FORMAT }).queue).toEqual(CHAIN);
});

itOnUnix.each(["Down in 2026%s\\n", "%s\\n2026\\n"])("asks the queue which digits of %s are the id", (REPLY_FORMAT) => {
  expect(submit("large", { REPLY_FORMAT, LISTS_IDS: "yes" }).queue).toEqual(CHAIN);
});

itOnUnix("does not blame the number of shards for a reply with no id", () => {
  const { status, queue, stderr } = submit("large", { REPLY_FORMAT: "Accepted\\n" });
  expect([status, queue, stderr]).toEqual([1, [], expect.stringMatching(/no job id, but: Accepted\n$/)]);
  expect(stderr).not.toContain("--shards");
});

itOnUnix.each([1002, 2001])("leaves the shards to a later job where only %i jobs may be queued", (LIMIT) => {
  expect(submit("large", { LIMIT })).toMatchObject({ status: 0, queue: [...OPTIMA, "relay - 102"] });
  expect(submit("large", { LIMIT: 1001 }, "relay").queue).toEqual(["shard 1-1000 -", "merge - 101"]);
});

itOnUnix.each([{ LIMIT: 1000 }, { LIMIT: 1001 }])("leaves no half chain with %o", (env) => {
  expect(submit("large", env)).toMatchObject({ status: 1, queue: [], stderr: expect.stringMatching(/1002 jobs/) });
});

itOnUnix.each(["SUSPENDED:None", "CONFIGURING:None", "COMPLETING:None", "RUNNING:None", "PENDING:Priority"])(
  "leaves a job alone that is %s",
  (state) => {
    const env = { LISTED: `${state} PENDING:Dependency`, SQUEUE_PARTITION: "other" };
    expect(submit("large", env)).toMatchObject({ status: 2, queue: [], cancelled: [] });
  },
);

itOnUnix("replaces steps that wait on one that failed", () => {
  const { queue, cancelled } = submit("large", { LISTED: "FAILED:NonZeroExitCode PENDING:DependencyNeverSatisfied" });
  expect([queue, cancelled.length]).toEqual([CHAIN, 1]);
});

itOnUnix("keeps its message short when every other task is missing", () => {
  output("slurm", "--shards", 200, "--folder", "gaps", "--", "fdc", "random:qap", "--n", 7);
  for (let task = 2; task <= 200; task += 2)
    for (const ending of ["done", "checkpoint"]) write(`gaps/optima-${task}.${ending}`, "x");
  const { queue, stdout } = submit("gaps");
  expect(queue[0]).toBe(`optima ${Array.from({ length: 100 }, (_, i) => 2 * i + 1).join()} -`);
  expect(stdout.split("\n")[0].length).toBeLessThan(100);
});

itOnUnix("computes a shard again that is cut short, altered or another's", () => {
  const job = ["experiment", "random:tsp", "--runs", 5, "--evaluations", 100];
  output("slurm", "--shards", 5, "--folder", "small", "--", ...job);
  const shard = (index) => path(`small/shard-${index}.json`);
  for (const index of [1, 3]) output(...job, "--threads", 1, "--shard", `${index}/5`, "--out", shard(index));
  const text = readFileSync(shard(3), "utf8");
  writeFileSync(shard(2), text.slice(0, 200));
  writeFileSync(shard(3), text.replace('"units":', '"units":1'));
  copyFileSync(shard(1), shard(4));
  expect(submit("small").queue).toEqual(["shard 2-5 -", "merge - 101"]);
});
