// The parts of a zip archive, unpacked under a bound. A library would unpack them all, and believe their sizes.
import { crc32, inflateRawSync } from "node:zlib";
import { InputError } from "../../support/errors.js";
import { bytesInWords } from "../../support/words.js";

/** The most that is unpacked of one workbook: about three million cells. */
export const LARGEST_UNPACKED = 100_000_000;

const MOST_PARTS = 65_535;
const [DIRECTORY_END, LONG_DIRECTORY_END] = ["PK\x05\x06", "PK\x06\x06"];
const DIRECTORY_ENTRY = 0x02014b50;
const IN_LONG_FIELD = 0xffffffff;

interface Part {
  readonly isEncrypted: boolean;
  readonly isStored: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

/** The names of parts are the same in any case, and some programs on Windows write them with backslashes. */
const keyOf = (name: string): string => name.toLowerCase().replaceAll("\\", "/");

/** ZIP64 moves sizes and offsets to an extra field, and some programs use it for small files too. */
function longFields(extra: Buffer, fields: number[]): number[] {
  let at = 0;
  while (at < extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return fields.map((field) => (field === IN_LONG_FIELD ? Number(extra.readBigUInt64LE((at += 8))) : field));
}

function directoryOf(bytes: Buffer): Map<string, Part> {
  const parts = new Map<string, Part>();
  let at = bytes.readUInt32LE(bytes.lastIndexOf(DIRECTORY_END) + 16);
  if (at === IN_LONG_FIELD) at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(LONG_DIRECTORY_END) + 48));
  for (let count = 0; count < MOST_PARTS && bytes.readUInt32LE(at) === DIRECTORY_ENTRY; count++) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => bytes.readUInt16LE(at + field));
    const nameEnd = at + 46 + nameLength;
    const fields = [24, 20, 42].map((field) => bytes.readUInt32LE(at + field));
    const [size, packedSize, offset] = fields.includes(IN_LONG_FIELD)
      ? longFields(bytes.subarray(nameEnd, nameEnd + extraLength), fields)
      : fields;
    parts.set(keyOf(bytes.toString("utf8", at + 46, nameEnd)), {
      isEncrypted: (bytes.readUInt16LE(at + 8) & 1) === 1,
      isStored: bytes.readUInt16LE(at + 10) === 0,
      checksum: bytes.readUInt32LE(at + 16),
      size,
      packedSize,
      offset,
    });
    at = nameEnd + extraLength + commentLength;
  }
  return parts;
}

export function damagedWorkbook(label: string): InputError {
  return new InputError(`${label}: the workbook is damaged or cut short. Save it again, or save the sheet as CSV.`);
}

export class Archive {
  private readonly parts: Map<string, Part>;
  private readonly unpacked = new Map<Part, Buffer>();
  private room = LARGEST_UNPACKED;

  constructor(
    readonly label: string,
    private readonly bytes: Buffer,
  ) {
    try {
      this.parts = directoryOf(bytes);
    } catch {
      throw damagedWorkbook(label);
    }
    if (this.parts.size === 0) throw damagedWorkbook(label);
  }

  has(name: string): boolean {
    return this.parts.has(keyOf(name));
  }

  /** The declared size is held against the bound, and unpacking stops at that size. */
  read(name: string, most = LARGEST_UNPACKED): Buffer {
    const { label } = this;
    const part = this.parts.get(keyOf(name));
    if (!part) throw damagedWorkbook(label);
    if (part.isEncrypted) throw new InputError(`${label} is encrypted. Save a copy without a password.`);
    const known = this.unpacked.get(part);
    if (known) return known;
    if (part.size > Math.min(most, this.room)) {
      const what = part.size > this.room ? "the workbook" : `its part ${name}`;
      const limit = bytesInWords(part.size > this.room ? LARGEST_UNPACKED : most);
      throw new InputError(
        `${label}: ${what} unpacks to more than ${limit}, the most that is read. Save the sheet as CSV.`,
      );
    }
    this.room -= part.size;
    const content = this.contentOf(part);
    if (content?.length !== part.size || crc32(content) !== part.checksum) throw damagedWorkbook(label);
    this.unpacked.set(part, content);
    return content;
  }

  private contentOf({ isStored, size, packedSize, offset }: Part): Buffer | undefined {
    const { bytes } = this;
    try {
      const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
      const packed = bytes.subarray(start, start + packedSize);
      return isStored ? packed : inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 });
    } catch {
      return undefined;
    }
  }
}
