import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { InputError } from "./errors.js";
import { causeOf } from "./files.js";

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500e6;
const PIECE_BYTES = 1 << 16;

function bytesOf(path: string): Buffer {
  const file = openSync(path, "r");
  try {
    const pieces: Buffer[] = [];
    for (let size = 0; size <= MOST_BYTES; size += pieces[pieces.length - 1].length) {
      const piece = Buffer.allocUnsafe(PIECE_BYTES);
      pieces.push(piece.subarray(0, readSync(file, piece)));
      if (pieces[pieces.length - 1].length === 0) return Buffer.concat(pieces);
    }
    throw new Error(`it holds more than ${MOST_BYTES / 1e6} MB`);
  } finally {
    closeSync(file);
  }
}

/** JSON starts with a plain character, so UTF-16 shows in its first two bytes. PowerShell's `>` writes it. */
function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return "utf-16le";
  if (bytes[0] === 0xfe || bytes[0] === 0) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** A file that permscape wrote, gzipped or not. Unlike an instance, it is read with every character as it is. */
export function readStoredText(path: string): string {
  try {
    const raw = bytesOf(path);
    const bytes = raw[0] === 0x1f && raw[1] === 0x8b ? gunzipSync(raw, { maxOutputLength: MOST_BYTES }) : raw;
    return new TextDecoder(encodingOf(bytes)).decode(bytes, { stream: true });
  } catch (error) {
    throw new InputError(
      `Cannot read ${path}: ${causeOf(error)}. Check the file and its path, which starts from the current folder.`,
    );
  }
}
