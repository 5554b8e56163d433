// How each system starts a program.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Launch } from "./protocol.js";
import type { ProgramSource } from "./source.js";

const BASH = "/bin/bash";
const COPY_INPUT = "exec < <(exec /bin/cat 2> /dev/null)";
/** These end with their input and not on SIGTERM, so that a program's last words get through. */
const copyingOut = (answers = ""): string => `trap '' TERM; exec ${answers} 2> >(exec /bin/cat >&2); trap - TERM`;
const COPY = { errors: copyingOut(), all: `${COPY_INPUT}; ${copyingOut("> >(exec /bin/cat 2> /dev/null)")}` };

/** On Linux, Node's pipes are sockets, which a program cannot open by names such as /dev/stderr. Bash makes true ones. */
function withTruePipes(words: readonly string[], copying: string): Launch | undefined {
  if (process.platform !== "linux" || ![BASH, "/bin/cat"].every(existsSync)) return undefined;
  return { file: BASH, args: ["--norc", "-pc", `${copying}; exec "$@"`, "permscape", ...words] };
}

/** `tally` is the file in which a Python host counts its evaluations. */
export function launchOf(source: ProgramSource, tally = ""): Launch {
  if ("command" in source) {
    const wrapped = withTruePipes(["/bin/sh", "-c", source.command], COPY.all);
    return wrapped ?? { file: source.command, args: [], shell: true };
  }
  const args = [fileURLToPath(new URL("host.py", import.meta.url)), source.python, tally];
  return {
    ...(withTruePipes([source.interpreter, ...args], COPY.errors) ?? { file: source.interpreter, args }),
    // Otherwise a set of strings has another order in each process, and so may the instance.
    env: { PYTHONHASHSEED: process.env["PYTHONHASHSEED"] || "0" },
    scratch: tally,
  };
}
