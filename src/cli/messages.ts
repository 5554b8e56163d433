import { printDirectly } from "../engine/direct-prints.js";
import { harmlessText } from "../output/table.js";

/** The real standard output, which stays so after `reserveOutput`. */
export const printOut = process.stdout.write.bind(process.stdout);

/** What a plug-in prints must not end up inside the results. */
export function reserveOutput(): void {
  // A terminal is written at once anyway, and on Windows only Node's stream knows its encoding.
  if (!process.stderr.isTTY) process.stderr.write = printDirectly;
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

let barIsShown = false;

export function clearBar(): void {
  if (barIsShown) process.stderr.write("\r\u001b[K");
  barIsShown = false;
}

/** Draws over the terminal's last line. */
export function showBar(line: string): void {
  process.stderr.write(`\r${line}\u001b[K`);
  barIsShown = true;
}

/** One line on standard error, which never holds results. */
export function tell(message: string): void {
  clearBar();
  process.stderr.write(`${harmlessText(message)}\n`);
}

const warned = new Set<string>();

/** Each warning is given once. */
export function warnOf(results: readonly object[]): void {
  const about = results as readonly { warnings?: readonly string[]; objective?: { warnings?: string[] } }[];
  const warnings = about.flatMap((result) => result.warnings ?? result.objective?.warnings ?? []);
  for (const warning of warnings) {
    if (!warned.has(warning)) tell(`Warning: ${warning}`);
    warned.add(warning);
  }
}
