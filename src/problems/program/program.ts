import { fileURLToPath } from "node:url";
import { shownPermutation } from "../../permutation/permutation.js";
import { writeToStandardError as show } from "../../support/descriptors.js";
import { PluginError } from "../../support/errors.js";
import { isUsableNumber } from "../../support/plugin-guard.js";
import type { Problem } from "../model.js";
import { checkFields } from "../plugin/objective.js";
import { notRepeatable, witnessOf } from "../plugin/repeatable.js";
import { Connection } from "./connection.js";
import { answeredNonsense, answeredTooOften, endedEarly, hostFailed, silenceHint } from "./failures.js";
import { LineWriter, numberIn } from "./lines.js";
import { type Ending, type Launch, MOST_QUOTED } from "./protocol.js";
import { noteEnd, noteStart, programHooks } from "./running.js";
import type { Acquaintance, ProgramSource } from "./source.js";

const SECONDS_TO_HINT = 3;
/** Once a program has answered, silence is only odd if it is this many times its longest so far. */
const ODD_SILENCE = 10;

type Fields = Pick<Problem, "n" | "sense" | "tolerance"> & { readonly sources?: readonly string[] };

function launchOf(source: ProgramSource): Launch {
  if ("command" in source) return { file: "/bin/sh", args: ["-c", source.command], usesStandardStreams: true, env: {} };
  return {
    file: "python3",
    args: [fileURLToPath(new URL("host.py", import.meta.url)), source.python],
    usesStandardStreams: false,
    // Otherwise a set of strings has another order in each process, and so may the instance.
    env: { PYTHONHASHSEED: process.env["PYTHONHASHSEED"] || "0" },
  };
}

/** An objective in a process of its own. After `end`, the next evaluation starts it again. */
export class Program {
  readonly fields: Fields;
  readonly known: Acquaintance;
  /** Since it last started. */
  evaluations = 0;
  leastSeconds = Infinity;
  private connection?: Connection;
  private longestSilence: number;
  private hasHinted = false;
  private readonly writer: LineWriter;

  /** Starts it. Where it is `known` from another thread, it must give the same value here. */
  constructor(
    readonly source: ProgramSource,
    known?: Acquaintance,
  ) {
    const launched = performance.now();
    this.longestSilence = known?.secondsToStart ?? 0;
    this.fields = this.start();
    this.writer = new LineWriter(this.fields.n);
    this.known = known ?? {
      witness: this.value(witnessOf(this.fields.n)),
      secondsToStart: (performance.now() - launched) / 1000,
    };
    if (known) this.checkInstance();
    else this.recheck();
  }

  value(p: Int32Array): number {
    return this.values(p)[0];
  }

  /** `rows` holds the permutations one after another. */
  values(rows: Int32Array): number[] {
    const connection = this.connection ?? this.restart();
    const { source, fields } = this;
    const count = rows.length / fields.n;
    const values: number[] = [];
    const unanswered = (finished: number): string => {
      const row = Math.min(count - 1, Math.max(values.length, finished - this.evaluations));
      return shownPermutation(rows.subarray(row * fields.n, (row + 1) * fields.n));
    };
    let odd: string | undefined;
    const hear = (line: string): boolean => {
      const value = numberIn(line);
      if (values.length < count && isUsableNumber(value)) return values.push(value) > 0;
      odd = line;
      return false;
    };
    programHooks.beforeBlocking?.();
    const started = performance.now();
    const wait = this.watchSilence(connection, () => values.length, unanswered);
    if (connection.exchange(this.writer.write(rows), count, { hear, wait })) {
      this.evaluations += count;
      this.leastSeconds = Math.min(this.leastSeconds, (performance.now() - started) / 1000 / count);
      return values;
    }
    // A program that answers nonsense may be about to say why.
    const ending = this.close(connection);
    if (odd !== undefined && "python" in source) {
      show(ending.unshown);
      throw hostFailed(source, odd, unanswered(0));
    }
    if (ending.unshown.length > MOST_QUOTED) show(ending.unshown);
    if (odd === undefined) throw endedEarly(source, ending, unanswered(ending.finished));
    if (values.length === count) throw answeredTooOften(source, ending, unanswered(0));
    throw answeredNonsense(source, odd, ending, unanswered(0));
  }

  recheck(): void {
    const [p, { witness }] = [witnessOf(this.fields.n), this.known];
    const again = this.value(p);
    if (again === witness) return;
    void this.end();
    const { message } = notRepeatable(this.source.label, p, witness, again);
    throw new PluginError("command" in this.source ? `${message} Print only one line for each.` : message);
  }

  end(): Promise<unknown> {
    const { connection } = this;
    if (connection) show(this.close(connection).unshown);
    return connection?.closed ?? Promise.resolve();
  }

  private close(connection: Connection): Ending & { finished: number } {
    this.connection = undefined;
    noteEnd(this);
    return connection.close();
  }

  private start(): Fields {
    const { source } = this;
    programHooks.beforeBlocking?.();
    const connection = (this.connection = new Connection(launchOf(source), source.cwd));
    this.evaluations = 0;
    noteStart(this);
    if ("command" in source) return source;
    let first = "";
    const hear = (line: string): boolean => !(first = line).startsWith("!");
    const wait = this.watchSilence(connection, () => 0);
    if (!connection.exchange(new Uint8Array(0), 1, { hear, wait })) {
      const ending = this.close(connection);
      if (first !== "" || ending.unshown.length > MOST_QUOTED) show(ending.unshown);
      throw first === "" ? endedEarly(source, ending) : hostFailed(source, first);
    }
    try {
      return checkedModule(source.label, JSON.parse(first) as Partial<Fields> & { evaluates: boolean });
    } catch (error) {
      void this.end();
      throw error;
    }
  }

  private restart(): Connection {
    const { n, sense } = this.start();
    const connection = this.connection as Connection;
    this.checkInstance(n === this.fields.n && sense === this.fields.sense);
    return connection;
  }

  private checkInstance(hasSameFields = true): void {
    const [p, { witness }] = [witnessOf(this.fields.n), this.known];
    const here = hasSameFields ? this.value(p) : undefined;
    if (here === witness) return;
    void this.end();
    const found =
      here === undefined ? "has another n or sense" : `gives ${here} for ${shownPermutation(p)}, and gave ${witness}`;
    throw new PluginError(
      `${this.source.label} builds another instance each time it starts: it now ${found}. Seed its random numbers, and leave its files alone during the run.`,
    );
  }

  /** Gives a hint, once, when nothing has come for a while. It goes on waiting, since the program may just be slow. */
  private watchSilence(
    connection: Connection,
    answered: () => number,
    shown?: (finished: number) => string,
  ): () => void {
    let [since, progress] = [performance.now(), -1];
    const patience = Math.max(SECONDS_TO_HINT, ODD_SILENCE * this.longestSilence);
    return () => {
      const [now, finished] = [performance.now(), connection.finished()];
      if (progress >= 0 && progress !== finished + answered()) since = now;
      progress = finished + answered();
      const seconds = (now - since) / 1000;
      this.longestSilence = Math.max(this.longestSilence, seconds);
      if (this.hasHinted || seconds < patience) return;
      this.hasHinted = true;
      show(`permscape: ${silenceHint(this.source, seconds, connection.unfinished, shown?.(finished))}\n`);
    };
  }
}

function checkedModule(label: string, found: Partial<Fields> & { evaluates: boolean }): Fields {
  const missing = !found.evaluates ? "evaluate function" : (["n", "sense"] as const).find((name) => !(name in found));
  if (missing) {
    throw new PluginError(
      `${label} has no ${missing}. Give it n, sense = "min" or "max", and def evaluate(p), all at its top level. A program that reads lines itself is named "exec:python3 ${label}".`,
    );
  }
  checkFields(label, found as Fields);
  return found as Fields;
}
