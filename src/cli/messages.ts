import { plainText } from "../views/table.js";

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
  process.stderr.write(`${plainText(message)}\n`);
}

export function warnOf(results: readonly object[]): void {
  const about = results as readonly { warnings?: string[]; objective?: { warnings?: string[] } }[];
  const warnings = about.flatMap((result) => result.warnings ?? result.objective?.warnings ?? []);
  for (const warning of new Set(warnings)) tell(`Warning: ${warning}`);
}
