import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { extname } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError } from "../../support/errors.js";
import { causeOf, codeOf } from "../../support/files.js";
import { bytesInWords } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import { decodeText } from "./encoding.js";

/** The most that is read of one file, after decompression. */
const LARGEST_FILE = 256_000_000;
const PIECE = 1 << 16;

/** A line, or the cell on it that holds this text. */
export type Place = number | { readonly line: number; readonly cell: string };

/** A file's text, with what its reader has had to assume and what it doubts. */
export class Source {
  readonly assumptions: string[] = [];
  readonly warnings: string[] = [];
  readonly ignored: string[] = [];
  /** The options that had a say in the reading. */
  readonly heeded = new Set<keyof ReadingOptions>();
  /** What the user says that a comma inside a number is. */
  comma: ReadingOptions["comma"];

  /** `content` has plain line feeds. */
  constructor(
    readonly label: string,
    private readonly content: string,
  ) {}

  get text(): string {
    return this.content;
  }

  /** In lower case, and without any `.gz`. */
  get extension(): string {
    return extname(this.label.toLowerCase().replace(/\.gz$/, ""));
  }

  place(at: Place): string {
    return `line ${typeof at === "number" ? at : at.line}`;
  }

  fault(at: Place | undefined, cause: string, remedy: string): InputError {
    return new InputError(`${this.label}${at === undefined ? "" : `, ${this.place(at)}`}: ${cause}. ${remedy}.`);
  }

  /** Records that an option applied to this file. One that was given and that no reader heeds gets a warning. */
  heed(option: keyof ReadingOptions): void {
    this.heeded.add(option);
  }

  /** Takes over what was noted of a part of this file. */
  adopt({ assumptions, warnings, ignored, heeded }: Source): void {
    this.assumptions.push(...assumptions);
    this.warnings.push(...warnings);
    this.ignored.push(...ignored);
    for (const option of heeded) this.heed(option);
  }

  assume(assumption: string): void {
    this.assumptions.push(`${assumption}.`);
  }

  /** Names a part of the file that is not used, such as 'the column "Remarks"'. */
  ignore(part: string): void {
    this.ignored.push(part);
  }

  warn(doubt: string): void {
    this.warnings.push(`${this.label}: ${doubt}.`);
  }
}

function tooLarge(path: string): InputError {
  return new InputError(
    `${path} holds more than ${bytesInWords(LARGEST_FILE)}, the most that is read. Give a smaller file.`,
  );
}

/** The buffer can grow, because a pipe or a device does not tell its size. */
function readBounded(path: string): Buffer {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    if (size > LARGEST_FILE) throw tooLarge(path);
    let bytes = Buffer.allocUnsafeSlow(Math.max(size + 1, PIECE));
    for (let total = 0; total <= LARGEST_FILE;) {
      if (total === bytes.length) bytes = Buffer.concat([bytes], Math.min(16 * total, LARGEST_FILE + 1));
      const length = readSync(file, bytes, total, bytes.length - total, null);
      if (length === 0) return bytes.subarray(0, total);
      total += length;
    }
    throw tooLarge(path);
  } finally {
    closeSync(file);
  }
}

function decompressed(path: string, bytes: Buffer): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    // gzip ends with the size. Unpacking into one piece of that size spares a copy.
    const chunkSize = Math.max(PIECE, Math.min(bytes.readUInt32LE(bytes.length - 4), LARGEST_FILE) + 1);
    return gunzipSync(bytes, { maxOutputLength: LARGEST_FILE, chunkSize });
  } catch (error) {
    if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(path);
    throw new InputError(`${path}: the gzip data is damaged or cut short. Fetch the file again.`);
  }
}

export function sourceOfBytes(label: string, bytes: Buffer): Source {
  const { text, guessed, isMixed } = decodeText(label, decompressed(label, bytes));
  const source = new Source(label, text);
  if (guessed) source.assume(`The text is ${guessed}`);
  if (isMixed)
    source.warn("the text mixes UTF-8 with another encoding, so one name may be read as two; save it again as UTF-8");
  if (!/\S/.test(text)) throw source.fault(undefined, "the file is empty", "Check that it was saved or fetched whole");
  return source;
}

export function readBytes(path: string): Buffer {
  try {
    return readBounded(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${path}: ${causeOf(error)}. Check the path, which starts from the current folder.`,
    );
  }
}

export function readSource(path: string): Source {
  return sourceOfBytes(path, readBytes(path));
}
