import { quoted } from "../../support/errors.js";
import { looksNumeric } from "../text/numbers.js";
import type { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";

/** A `KEY: VALUE` line or a section's name, in upper case. The value is its first word. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  /** All that follows the key, as it was written. */
  readonly text: string;
  readonly line: number;
}

/** A word that ends a run of numbers. `NaN` and the like do not, so that they are reported as bad numbers. */
export const KEYWORD = /^(?!(nan|na|inf|infinity|null)$)[a-z]/i;

const MEANINGFUL = ["TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"];

export function isTsplib({ text }: Source): boolean {
  return /^[ \t]*(DIMENSION[ \t]*[:=]|EDGE_WEIGHT_TYPE\b|TYPE[ \t]*:[ \t]*A?TSP|[A-Z_]{4,30}_SECTION\b)/im.test(
    text.slice(0, 100_000),
  );
}

/** The next entry before EOF. Titles and remarks are passed over, but stray numbers are not. */
export function nextEntry(scanner: Scanner): Entry | undefined {
  for (let line = scanner.nextLine(); line; line = scanner.nextLine()) {
    if (line.words.every(looksNumeric)) {
      throw scanner.source.fault(
        line.number,
        "numbers stand outside any section",
        "Put the section's name above them, or remove the text that interrupts it",
      );
    }
    const [, key, value] = /^([A-Z_]+)[\s:=]*([^\s,;]*)/.exec(line.text.slice(0, 1000).toUpperCase()) ?? [];
    if (key === "EOF") return undefined;
    if (key?.endsWith("_SECTION") && value !== "") {
      throw scanner.source.fault(
        line.number,
        `${quoted(value)} follows ${key} on its line`,
        "Start the data on the next line",
      );
    }
    if (key !== undefined) {
      const text = line.text
        .slice(key.length, 1000)
        .replace(/^[\s:=]+/, "")
        .trim();
      return { key, value, text, line: line.number };
    }
  }
  return undefined;
}

export class TsplibHeader {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly scanner: Scanner) {}

  add(entry: Entry): void {
    const { key, value, line } = entry;
    const earlier = this.entries.get(key);
    if (earlier && (key.endsWith("_SECTION") || (MEANINGFUL.includes(key) && earlier.value !== value))) {
      throw this.scanner.source.fault(line, `${key} was already given on line ${earlier.line}`, "Give it once");
    }
    this.entries.set(key, entry);
  }

  find(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  need(key: string): Entry {
    const entry = this.entries.get(key);
    if (entry) return entry;
    throw this.scanner.source.fault(this.scanner.line, `${key} has not been given`, "Add it above the data");
  }

  size(most: number): number {
    const { value, line } = this.need("DIMENSION");
    return this.scanner.ahead(() => {
      this.scanner.line = line;
      return this.scanner.whole(value, "DIMENSION", 1, most);
    });
  }
}
