import { isUtf8 } from "node:buffer";
import { InputError } from "../errors.js";

/** UTF-16 by its mark, or by the zero that it puts beside each plain character. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > start.length / 4 && zerosAt(0) === 0) return "utf-16le";
  return zerosAt(0) > start.length / 4 && zerosAt(1) === 0 ? "utf-16be" : undefined;
}

/** The text with plain line feeds, spaces and minus signs. `guessed` names an encoding that nothing marked. */
export function decodeText(label: string, bytes: Buffer): { text: string; guessed?: string; isMixed: boolean } {
  if (bytes.subarray(0, 4).equals(Buffer.from([0x50, 0x4b, 3, 4]))) {
    throw new InputError(`${label} is a zip archive or a workbook. Unpack it, or save the sheet as CSV.`);
  }
  const encoding = utf16Order(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  // Node 20 misreads 0x80 to 0x9F of Windows-1252 unless it streams.
  const decoder = new TextDecoder(encoding);
  const decoded = decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (decoded.includes("\0")) throw new InputError(`${label} is not a text file. Give plain text, gzipped or not.`);
  const text = decoded
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u2009\u202f\f\v]/g, " ")
    .replace(/[\ufeff\u200b]|^\u00ef\u00bb\u00bf/g, "")
    .replaceAll("\u2212", "-");
  // DOS ended a file with this character.
  const withoutEndMark = text.endsWith("\u001a") ? text.slice(0, -1) : text;
  return {
    text: withoutEndMark,
    isMixed: encoding === "windows-1252" && /[\u00a0-\ufffc]/.test(bytes.toString("utf8")),
    guessed: encoding === "windows-1252" ? "Windows-1252, as it is not valid UTF-8" : undefined,
  };
}
