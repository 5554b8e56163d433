import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { availableParallelism, hostname, userInfo } from "node:os";
import { join } from "node:path";
import { until } from "./cli.js";

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** A real one-node Slurm that listens on loopback only and keeps all its files in `folder`. */
export async function startCluster(folder) {
  const at = (name) => join(folder, name);
  const [host] = hostname().split(".");
  const { username } = userInfo();
  const [controllerPort, nodePort] = await freePorts(2);
  chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(at(name));
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(at("cgroup.conf"), "CgroupPlugin=cgroup/v1\n");
  writeFileSync(
    at("slurm.conf"),
    `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=${at("munge.socket")}
SlurmUser=${username}
SlurmdUser=${username}
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=2
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=3
NodeName=${host} NodeAddr=127.0.0.1 CPUs=${Math.max(2, availableParallelism())}
PartitionName=main Nodes=ALL Default=YES State=UP
`,
  );

  const env = { ...process.env, SLURM_CONF: at("slurm.conf"), PATH: `${process.env.PATH}:/usr/sbin` };
  const daemons = [];
  let log = "";
  const launch = (command, ...args) => {
    const child = spawn(command, args, { env, stdio: ["ignore", "ignore", "pipe"] });
    child.stderr.on("data", (piece) => (log += piece));
    child.on("error", (error) => (log += `${error.message}\n`));
    daemons.push({ child, ended: new Promise((resolve) => child.on("exit", resolve).on("error", resolve)) });
  };
  const ask = (command, ...args) => spawnSync(command, args, { env, encoding: "utf8" }).stdout?.trim() ?? "";
  const stopDaemons = async () => {
    for (const { child, ended } of daemons.toReversed()) {
      child.kill();
      await ended;
    }
  };
  try {
    launch(
      "munged",
      "--foreground",
      "--force",
      ...["key-file=key", "socket=socket", "pid-file=pid", "seed-file=seed"].map(
        (option) => `--${option.replace("=", `=${at("munge.")}`)}`,
      ),
    );
    await until(() => existsSync(at("munge.socket")), 20);
    launch("slurmctld", "-D");
    launch("slurmd", "-D");
    await until(() => ask("sinfo", "--noheader", "--format=%T") === "idle");
  } catch (error) {
    await stopDaemons();
    throw new Error(`Slurm did not start. It needs Debian's slurm-wlm and munge.\n${log}`, { cause: error });
  }
  return {
    env,
    ask,
    async stop() {
      ask("scancel", "--me");
      await until(() => ask("squeue", "--noheader") === "").finally(stopDaemons);
    },
  };
}
