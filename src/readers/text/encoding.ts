import { isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { InputError } from "../../support/errors.js";

/** UTF-16 by its mark, or by the zero that it puts beside each plain character. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > start.length / 4 && zerosAt(0) === 0) return "utf-16le";
  return zerosAt(0) > start.length / 4 && zerosAt(1) === 0 ? "utf-16be" : undefined;
}

const [LINE_FEED, RETURN] = [10, 13];
const PLAIN_FORMS = [
  ["\r", "\n"],
  ["\u00a0\u2009\u202f\f\v", " "],
  ["\ufeff\u200b", ""],
  ["\u2212", "-"],
].flatMap(([odd, plain]) => Array.from(odd, (character) => ({ character, plain })));

/** Rewrites odd characters in place, as each copy of a large text costs its size again. Returns the new length. */
function makePlain(units: Uint8Array | Uint16Array, unitsOf: (character: string) => readonly number[]): number {
  const forms = PLAIN_FORMS.map(({ character, plain }) => ({ odd: unitsOf(character), plain }));
  const opensOdd = new Uint8Array(1 << 16);
  for (const { odd } of forms) opensOdd[odd[0]] = 1;
  const formAt = (at: number) => forms.find(({ odd }) => odd.every((unit, i) => units[at + i] === unit));
  let length = 0;
  for (let at = 0; at < units.length; at++) {
    const unit = units[at];
    if (opensOdd[unit] === 0) units[length++] = unit;
    else if (unit === RETURN) {
      if (units[at + 1] !== LINE_FEED) units[length++] = LINE_FEED;
    } else {
      const form = formAt(at);
      if (form?.plain !== "") units[length++] = form ? form.plain.charCodeAt(0) : unit;
      if (form) at += form.odd.length - 1;
    }
  }
  return length;
}

const codeOf = (character: string): number[] => [character.charCodeAt(0)];

function fromUtf8(bytes: Buffer): string {
  const isPlain = !PLAIN_FORMS.some(({ character }) => bytes.includes(character));
  return bytes.toString("utf8", 0, isPlain ? bytes.length : makePlain(bytes, (odd) => [...Buffer.from(odd)]));
}

function fromUtf16(bytes: Buffer, isBigEndian: boolean): string {
  const even = bytes.subarray(0, bytes.length & ~1);
  if (isBigEndian) even.swap16();
  const length = makePlain(new Uint16Array(even.buffer, even.byteOffset, even.length / 2), codeOf);
  // Half a character shows that the file was cut short.
  return even.toString("utf16le", 0, 2 * length) + (even.length < bytes.length ? "\ufffd" : "");
}

function fromWindows1252(bytes: Buffer): string {
  const plain = bytes.subarray(0, makePlain(bytes, codeOf));
  // Only 0x80 to 0x9F differ from Latin-1, and Node 20 misreads them unless it streams.
  const differs = Array.from({ length: 32 }, (_, i) => 0x80 + i).some((byte) => plain.includes(byte));
  return differs ? new TextDecoder("windows-1252").decode(plain, { stream: true }) : plain.toString("latin1");
}

function holdsUtf8(bytes: Buffer): boolean {
  const decoder = new StringDecoder("utf8");
  for (let at = 0; at < bytes.length; at += 1 << 16)
    if (/[\u00a0-\ufffc]/.test(decoder.write(bytes.subarray(at, at + (1 << 16))))) return true;
  return false;
}

/** The same for text that is decoded already. */
export function plainText(text: string): string {
  return PLAIN_FORMS.reduce((partly, { character, plain }) => partly.replaceAll(character, plain), text);
}

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 4) === "PK\x03\x04";
}

/** Office keeps both an old workbook and an encrypted new one in a compound file. */
function refuseCompoundFile(label: string, bytes: Buffer): void {
  if (bytes.toString("hex", 0, 8) !== "d0cf11e0a1b11ae1") return;
  throw new InputError(
    bytes.includes("EncryptedPackage", 0, "utf16le")
      ? `${label} is an encrypted workbook. Save a copy without a password.`
      : `${label} is in Office's old format (.xls). Save it as .xlsx or CSV.`,
  );
}

/** The text with plain line feeds, spaces and minus signs. `guessed` names an unmarked encoding. Spoils `bytes`. */
export function decodeText(label: string, bytes: Buffer): { text: string; guessed?: string; isMixed: boolean } {
  refuseCompoundFile(label, bytes);
  if (isZip(bytes)) {
    throw new InputError(`${label} is a zip archive or a workbook. Unpack it, or save the sheet as CSV.`);
  }
  const encoding = utf16Order(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const isMixed = encoding === "windows-1252" && holdsUtf8(bytes);
  const decoded =
    encoding === "utf-8"
      ? fromUtf8(bytes)
      : encoding === "windows-1252"
        ? fromWindows1252(bytes)
        : fromUtf16(bytes, encoding === "utf-16be");
  // A byte-order mark that was once read as Latin-1.
  const text = decoded.startsWith("\u00ef\u00bb\u00bf") ? decoded.slice(3) : decoded;
  if (text.includes("\0")) throw new InputError(`${label} is not a text file. Give plain text, gzipped or not.`);
  // DOS ended a file with this character.
  const withoutEndMark = text.endsWith("\u001a") ? text.slice(0, -1) : text;
  return {
    text: withoutEndMark,
    isMixed,
    guessed: encoding === "windows-1252" ? "Windows-1252, as it is not valid UTF-8" : undefined,
  };
}
