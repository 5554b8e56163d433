import { InputError } from "../support/errors.js";
import type { Result } from "../results/result.js";
import { resultsAsJson } from "../results/json.js";
import type { Format } from "./format.js";
import { render } from "./styles/registry.js";
import { commandOf, viewOf } from "./tables/result.js";

/** Results as the command line writes them. Except as JSON, they must all be of one command. */
export function formatResults(
  results: Result | readonly Result[],
  format: Format = "table",
  options: { details?: boolean } = {},
): string {
  const all = [results].flat();
  if (format === "json") return resultsAsJson(all);
  if (all.length === 0 || all.some((result) => commandOf(result) !== commandOf(all[0]))) {
    throw new InputError("A table needs one or more results of a single command. Format each command's results apart.");
  }
  return render(format, all, viewOf(all, options.details));
}
