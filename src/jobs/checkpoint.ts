// A checkpoint's first line is { schemaVersion, kind, version, job }, and each other is { checksum, units }.
import { closeSync, fdatasyncSync, fstatSync, openSync, readFileSync, statSync, writeFileSync } from "node:fs";
import type { Ledger } from "../engine/stage.js";
import { namesModule } from "../readers/modules.js";
import { namesProgram } from "../readers/programs.js";
import { InputError } from "../support/errors.js";
import { checkSchemaVersion } from "../results/stored.js";
import { causeOf, makeFolderOf, StorageError, syncFolderOf } from "../support/files.js";
import { VERSION } from "../support/version.js";
import { digest, formatOf, type Job, type JobStamp } from "./job.js";

const SAVE_EVERY_MILLISECONDS = 1000;

const OLD_READINGS =
  " If an earlier release wrote it, the file may now be read differently: --as plane, --as qap, --comma, --keep-totals or --plain-square gives the old reading (see docs/upgrading.md).";

type Entry = [part: number, stage: string, unit: number, result: unknown];

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/**
 * Finished units, in a file that is only ever appended to. Each line carries a checksum, and a unit's
 * result is the same whoever computes it. So a torn line costs only its own units, and two writers cannot
 * spoil each other's work. That needs no lock, which a killed process would leave behind.
 */
export class Checkpoint {
  private readonly known = new Map<string, unknown>();
  private unsaved: Entry[] = [];
  private readonly file: number;
  private readonly timer: NodeJS.Timeout;
  private isFailing = false;

  /** Refuses a file that is not this job's checkpoint, and leaves it untouched. */
  constructor(
    private readonly path: string,
    private readonly job: JobStamp,
    private readonly warn: (message: string) => void,
  ) {
    const header = `${JSON.stringify({ schemaVersion: formatOf(job), kind: "checkpoint", version: VERSION, job })}\n`;
    let text: string;
    try {
      makeFolderOf(path);
      this.file = openSync(path, "a");
      const read = (): string => (fstatSync(this.file).isFile() ? readFileSync(path, "utf8") : "");
      text = read();
      // A new file, or one whose first line a full disk cut short.
      if (text.length < header.length && header.startsWith(text)) {
        this.append(header.slice(text.length));
        syncFolderOf(path);
        text = read();
      }
    } catch (error) {
      throw new StorageError(`Cannot write ${path}: ${causeOf(error)}. Free some space, or give another path.`, {
        cause: error,
      });
    }
    try {
      for (const [part, stage, unit, result] of entriesIn(path, text, job))
        this.known.set(`${part} ${stage} ${unit}`, result);
    } catch (error) {
      closeSync(this.file);
      throw error;
    }
    this.timer = setInterval(() => this.save(), SAVE_EVERY_MILLISECONDS).unref();
    process.on("exit", this.save);
  }

  get size(): number {
    return this.known.size;
  }

  ledgerOf(part: number): Ledger {
    return {
      recall: (stage, unit) => this.known.get(`${part} ${stage} ${unit}`),
      record: (stage, unit, result) => this.unsaved.push([part, stage, unit, result]),
    };
  }

  /** False if some finished units are not in the file. */
  close(): boolean {
    clearInterval(this.timer);
    process.off("exit", this.save);
    this.save();
    closeSync(this.file);
    return this.unsaved.length === 0;
  }

  /** A failure does not stop the run. The units wait in memory, and saving is tried again. */
  private readonly save = (): void => {
    const units = this.unsaved;
    if (units.length === 0) return;
    try {
      // The opening line break ends any torn line before this one.
      this.append(`\n${JSON.stringify({ checksum: digest([this.job.id, units]), units })}\n`);
      this.unsaved = [];
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing)
        this.warn(
          `Cannot write ${this.path}: ${causeOf(error)}. The run goes on, and its work is saved once there is room.`,
        );
      this.isFailing = true;
    }
  };

  private append(text: string): void {
    writeFileSync(this.file, text);
    fdatasyncSync(this.file);
  }
}

/** The job as a checkpoint was begun: without shortcuts, if 0.1.0 or `--no-shortcuts` began it. */
export function asBegunIn(path: string | undefined, job: Job): Job {
  if (path === undefined || !job.fullWalk) return job;
  try {
    const [first] = statSync(path).isFile() ? readFileSync(path, "utf8").split("\n", 1) : [""];
    const header = parsed(first) as { job?: Partial<JobStamp> } | null | undefined;
    return header?.job?.id === job.fullWalk.stamp.id ? job.fullWalk : job;
  } catch {
    // Opening the checkpoint creates it, or says what is wrong with it.
    return job;
  }
}

/** The units of the intact lines. Any other line is passed over, so its units are computed again. */
export function entriesIn(path: string, text: string, job: JobStamp): Entry[] {
  const [first, ...lines] = text.split("\n");
  const header = parsed(first) ?? parsed(text);
  checkSchemaVersion(path, header, "a checkpoint");
  if (header["kind"] !== "checkpoint")
    throw new InputError(`${path} is not a checkpoint, and is left as it is. Give another file name.`);
  const owner = header["job"] as Partial<JobStamp> | undefined;
  if (owner?.fullWalkId === job.id) {
    throw new InputError(
      `${path} was begun with shortcuts, so its units are of no use without them. Leave out --no-shortcuts, or give another file name.`,
    );
  }
  if (owner?.id !== job.id) {
    const described = `${String(owner?.command)} ${[owner?.problems].flat().join(" ")}`;
    const isSameFile =
      described === `${job.command} ${job.problems.join(" ")}` &&
      job.problems.some((name) => !/^(paper|random):/.test(name) && !namesModule(name) && !namesProgram(name));
    const refusal = new InputError(
      `${path} is the checkpoint of another job (${described}): the instance or the options differ. Repeat that command, or give another file name.${isSameFile ? OLD_READINGS : ""}`,
    );
    throw Object.assign(refusal, { writtenBy: header["version"] });
  }
  return lines.flatMap((line) => {
    const { checksum, units } = (parsed(line) ?? {}) as { checksum?: string; units?: Entry[] };
    return Array.isArray(units) && checksum === digest([job.id, units]) ? units : [];
  });
}
