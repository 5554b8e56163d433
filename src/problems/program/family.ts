import { type ChildProcess, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function orNone<Found>(read: () => Found): Found | undefined {
  try {
    return read();
  } catch {
    // The process has ended, or the system has no /proc.
    return undefined;
  }
}

function childrenOf(pid: number): number[] {
  return (orNone(() => readdirSync(`/proc/${pid}/task`)) ?? [])
    .flatMap((thread) => orNone(() => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g)) ?? [])
    .map(Number);
}

/** A live process's group, and when it started, which tells it from a later one with the same id. */
function factsOf(pid: number): { group?: number; birth?: string } {
  const stat = orNone(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  return !fields || fields[0] === "Z" ? {} : { group: Number(fields[2]), birth: fields[19] };
}

/** A program's process group and, on Linux, those of its descendants that have left the group. On Windows, its tree. */
export class Family {
  private readonly births = new Map<number, string>();

  constructor(private readonly leader: ChildProcess) {
    this.add(Number(leader.pid));
  }

  /** Looks for new descendants. They can only be found while their parent lives. */
  survey(): void {
    for (const [pid, birth] of this.births) {
      if (factsOf(pid).birth !== birth) this.births.delete(pid);
      else for (const child of childrenOf(pid)) this.add(child);
    }
  }

  /** Whether any that is known still runs. */
  lives(): boolean {
    this.survey();
    return this.births.size > 0;
  }

  signal(signal: NodeJS.Signals): void {
    const { pid: leader, exitCode, signalCode } = this.leader;
    if (process.platform === "win32") {
      // Once it has ended, its id may be another's.
      if (exitCode !== null || signalCode !== null) return;
      const taskkill = join(process.env["SystemRoot"] ?? "C:\\Windows", "System32", "taskkill.exe");
      return void spawnSync(taskkill, ["/F", "/T", "/PID", String(leader)], { stdio: "ignore", windowsHide: true });
    }
    // The group's orphans get their time to obey too.
    for (const pid of signal === "SIGTERM" ? (orNone(() => readdirSync("/proc")) ?? []).map(Number) : [])
      if (pid > 0 && factsOf(pid).group === leader) this.add(pid);
    this.survey();
    for (const pid of [-Number(leader), ...this.births.keys()]) orNone(() => process.kill(pid, signal));
  }

  private add(pid: number): void {
    const { birth } = factsOf(pid);
    if (birth !== undefined) this.births.set(pid, birth);
  }
}
