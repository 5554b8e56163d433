import { shownPermutation } from "../../permutation/permutation.js";
import { writeToStandardError as show } from "../../support/descriptors.js";
import { PluginError } from "../../support/errors.js";
import { isUsableNumber } from "../../support/plugin-guard.js";
import type { Problem } from "../model.js";
import { checkFields } from "../plugin/objective.js";
import { notRepeatable, witnessOf } from "../plugin/repeatable.js";
import { Connection } from "./connection.js";
import { answeredNonsense, answeredTooOften, endedEarly, hostFailed, silenceHint } from "./failures.js";
import { launchOf } from "./launch.js";
import { LineWriter, numberIn } from "./lines.js";
import { type Ending, MOST_QUOTED } from "./protocol.js";
import { noteEnd, noteStart, programHooks } from "./running.js";
import type { ProgramProbe, ProgramSource } from "./source.js";
import { Tally } from "./tally.js";

const SECONDS_TO_HINT = 3;
/** Once a program has answered, silence is only odd if it is this many times its longest so far. */
const ODD_SILENCE = 10;

/** Whatever comes before it, such as a site's banner, is not the Python host's. */
const GREETING = "permscape host";

type Fields = Pick<Problem, "n" | "sense" | "tolerance"> & { readonly sources?: string[]; readonly labels?: string[] };

/** An objective in a process of its own. After `end`, the next evaluation starts it again. */
export class Program {
  readonly fields: Fields;
  readonly known: ProgramProbe;
  /** Since it last started. */
  evaluations = 0;
  leastSeconds = Infinity;
  private connection?: Connection;
  private tally?: Tally;
  private longestSilence: number;
  private hasHinted = false;
  private readonly writer: LineWriter;

  /** Starts it. Where it is `known` from another thread, it must give the same value here. */
  constructor(
    readonly source: ProgramSource,
    known?: ProgramProbe,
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
      const p = shownPermutation(rows.subarray(row * fields.n, (row + 1) * fields.n));
      return p.replace(/(?<=[[ ])\d+(?=[\] ])/g, (place) => fields.labels?.[Number(place)] ?? place);
    };
    programHooks.beforeBlocking?.();
    const started = performance.now();
    const wait = this.watchSilence(connection, () => values.length, unanswered);
    connection.send(this.writer.write(rows));
    let odd: string | undefined;
    for (let lines; values.length < count && odd === undefined && (lines = connection.receive());) {
      if (lines.length === 0) wait();
      odd = lines.find((line) => {
        const value = numberIn(line);
        return !(values.length < count && isUsableNumber(value) && values.push(value));
      });
    }
    if (values.length === count && odd === undefined) {
      this.evaluations += count;
      this.leastSeconds = Math.min(this.leastSeconds, (performance.now() - started) / 1000 / count);
      return values;
    }
    // A program that answers nonsense may be about to say why.
    const ending = this.close(connection);
    if (odd?.startsWith("!") && "python" in source) {
      show(ending.unshown);
      throw hostFailed(source, odd, unanswered(0), fields.labels !== undefined);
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
    this.end();
    const { message } = notRepeatable(this.source.label, p, witness, again);
    throw new PluginError("command" in this.source ? `${message} Print only one line for each.` : message);
  }

  end(): void {
    if (this.connection) show(this.close(this.connection).unshown);
  }

  private close(connection: Connection): Ending & { finished: number } {
    this.connection = undefined;
    noteEnd(this);
    return { ...connection.close(), finished: this.tally?.close() ?? 0 };
  }

  private start(): Fields {
    const { source } = this;
    programHooks.beforeBlocking?.();
    if ("python" in source) this.tally = new Tally();
    const connection = (this.connection = new Connection(launchOf(source, this.tally?.path), source.cwd));
    this.evaluations = 0;
    noteStart(this);
    if ("command" in source) return source;
    const wait = this.watchSilence(connection, () => 0);
    const heard: string[] = [];
    for (let lines; heard.at(-2) !== GREETING && (lines = connection.receive()); wait()) heard.push(...lines);
    const first = heard.at(-2) === GREETING ? heard[heard.length - 1] : "";
    if (!first.startsWith("{")) {
      const ending = this.close(connection);
      if (first !== "" || ending.unshown.length > MOST_QUOTED) show(ending.unshown);
      throw first === "" ? endedEarly(source, ending) : hostFailed(source, first);
    }
    try {
      return checkedModule(source.label, JSON.parse(first) as Partial<Fields> & { evaluates: boolean });
    } catch (error) {
      this.end();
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
    this.end();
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
      const [now, finished] = [performance.now(), this.tally?.read() ?? 0];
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
      `${label} has no ${missing}. Give it n or elements, sense = "min" or "max", and def evaluate(p), all at its top level. A program that reads lines itself is named "exec:python3 ${label}".`,
    );
  }
  if (found.labels?.length === 0) throw new PluginError(`${label}: elements is empty. List what is to be ordered.`);
  checkFields(label, found as Fields);
  return found as Fields;
}
