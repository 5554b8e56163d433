// What a table of workers by tasks means, whichever format it came in.
import { workersAndTasks } from "../../problems/kinds/linear-assignment/definition.js";
import type { MissingEdges } from "../../problems/missing-edges.js";
import { costSign } from "../../problems/model.js";
import type { Naming } from "../../problems/naming.js";
import { plural } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Source } from "../text/source.js";

/** Gives each pair that is ruled out an entry so bad that one of them outweighs any difference among the others. */
function penaliseRuledOut(
  source: Source,
  costs: Float64Array,
  pairs: number,
  { missing, sense = "min" }: ReadingOptions,
): MissingEdges | undefined {
  const isRuledOut = (cost: number): boolean => Math.abs(cost) === Infinity || cost === missing;
  let [count, greatest] = [0, 1];
  for (const cost of costs) {
    if (isRuledOut(cost)) count++;
    else greatest = Math.max(greatest, Math.abs(cost));
  }
  if (count === 0) return undefined;
  if (missing !== undefined && costs.includes(missing)) source.heed("missing");
  const penalty = costSign(sense) * Number(`1e${Math.floor(Math.log10(2 * pairs * greatest)) + 1}`);
  for (const [at, cost] of costs.entries()) if (isRuledOut(cost)) costs[at] = penalty;
  const [entry, side] = sense === "min" ? ["cost", "above"] : ["profit", "below"];
  source.warn(
    `a penalty of ${penalty} stands for ${plural(count, "pair")} of a worker and a task with no ${entry}, so any value ${side} ${penalty / 2} uses such a pair. FDC and autocorrelation then describe feasibility, not quality`,
  );
  return { count, penalty, threshold: penalty / 2 };
}

/** `costs`, which it keeps, has a row for each worker. In it, `Infinity` is a pair that is ruled out. */
export function assignmentReading(
  source: Source,
  workers: number,
  costs: Float64Array,
  options: ReadingOptions,
  { labels, positionLabels }: Naming = {},
): Reading {
  const content = workersAndTasks(workers, costs, options.sense);
  const { n, tasks } = content;
  const missingEdges = penaliseRuledOut(source, costs, Math.min(workers, tasks), options);
  if (missingEdges) content.missingEdges = missingEdges;
  if (costs.includes(-1) && costs.every((cost) => cost >= 0 || cost === -1 || cost === missingEdges?.penalty)) {
    const meaning = content.sense === "max" ? "a loss of 1" : "a cost, and so as the best";
    source.warn(`-1 is read as ${meaning}; if it rules a pair out, give --missing=-1`);
  }
  const spare = workers < tasks ? ", then the tasks that are left over" : "";
  source.assume(
    `Positions are the workers${spare}${tasks < n ? `; an element past the first ${tasks} is no task` : ""}`,
  );
  const idle = Array.from({ length: n - tasks }, (_, i) => `no task ${i + 1}`);
  return { format: "bare matrix", as: "assignment", content, labels: labels && [...labels, ...idle], positionLabels };
}
