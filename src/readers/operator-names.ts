import { existsSync } from "node:fs";
import { namesModule } from "./modules.js";

/**
 * The operators and modules that a name joins with "+". A path may hold that sign too, so the longest run of pieces
 * that is an existing module counts as one part.
 */
export function partNames(name: string): string[] {
  const pieces = name.split("+");
  const names: string[] = [];
  while (pieces.length > 0) {
    const runs = pieces.map((_, i) => pieces.slice(0, i + 1).join("+"));
    let last = runs.findLastIndex((run) => namesModule(run) && existsSync(run));
    // A piece with a folder in it starts the path of a missing module, which the error should name whole.
    if (last < 0 && /[/\\]/.test(pieces[0])) last = runs.findIndex(namesModule);
    names.push(pieces.splice(0, Math.max(last, 0) + 1).join("+"));
  }
  return names;
}
