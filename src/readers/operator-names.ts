import { existsSync } from "node:fs";
import { isBuiltInOperator } from "../operators/registry.js";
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
    // A missing module in a folder should be named whole in the error.
    const first = runs.findIndex(namesModule);
    if (last < 0 && first >= 0 && !isBuiltInOperator(pieces[0]) && /[/\\]/.test(runs[first])) last = first;
    names.push(pieces.splice(0, Math.max(last, 0) + 1).join("+"));
  }
  return names;
}
