// Workers by tasks in long form: a row for each pair, with its cost.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { quoted } from "../../support/errors.js";
import { grouped } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { assignmentReading } from "./assignment-reading.js";
import { ignoreColumns } from "./city-columns.js";
import { cellsOfColumn, FILLER, ignoreRows, isColumnOfWords, isWords, widthOf } from "./grid.js";

const NAMES_THE_TASK = /^(tasks?|jobs?|to|j|target|destination|machine)([ _]?id)?$/i;

const NAMES_THE_COST = /^(costs?|time|hours|minutes|price|value|kosten|coût|costo|coste|custo)\b/i;

/** Undefined unless the first column repeats its workers, the second names tasks, and only the third is of costs. */
export function readPairList(source: Source, sheet: Sheet, options: ReadingOptions): Reading | undefined {
  const start = sheet.rows.findIndex(({ cells }) => cells.length >= 3 && !isWords(sheet, cells[2]));
  const rows = sheet.rows.slice(start);
  if (start < 0 || rows.some(({ cells }) => cells.slice(3).some(sheet.numbers.isValue) || !cells[0] || !cells[1]))
    return undefined;
  const header = start > 0 ? sheet.rows[start - 1].cells : [];
  const [, second = "", third = ""] = header;
  const isNamed = NAMES_THE_TASK.test(second) || (NAMES_THE_COST.test(third) && !NAMES_THE_COST.test(second));
  if (!isNamed && !isColumnOfWords(sheet, rows, 1)) return undefined;
  const [workers, tasks] = [0, 1].map(
    (column) => new Map(Array.from(new Set(cellsOfColumn(rows, column)), (label, i) => [label, i])),
  );
  if (workers.size === rows.length) return undefined;
  if (Math.max(workers.size, tasks.size) > LARGEST_MATRIX)
    throw source.fault(undefined, "there are too many workers or tasks", `Give at most ${grouped(LARGEST_MATRIX)}`);
  const costs = new Float64Array(workers.size * tasks.size).fill(Infinity);
  for (const { line, cells } of rows) {
    const [worker, task, cost = ""] = cells;
    const at = (workers.get(worker) ?? 0) * tasks.size + (tasks.get(task) ?? 0);
    if (costs[at] !== Infinity)
      throw source.fault(line, `${quoted(worker)} and ${quoted(task)} have a cost already`, "Keep one");
    if (!FILLER.test(cost)) costs[at] = sheet.numbers.read(cost, line);
  }
  ignoreRows(source, sheet.rows.slice(0, header.length >= 3 ? start - 1 : start));
  ignoreColumns(
    source,
    Array.from({ length: widthOf(rows) - 3 }, (_, i) => 3 + i),
    header,
  );
  const naming = { positionLabels: [...workers.keys()], labels: [...tasks.keys()] };
  return { ...assignmentReading(source, workers.size, costs, options, naming), format: "list of workers and tasks" };
}
