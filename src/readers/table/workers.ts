// Workers by tasks: a table of any shape, or a row for each pair. Only `--as assignment` tells it from other tables.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { quoted } from "../../support/errors.js";
import { grouped, listInWords } from "../../support/words.js";
import { assignmentReading } from "../formats/assignment-reading.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { NO_EDGE } from "../text/numbers.js";
import { cellsOfColumn } from "../text/row.js";
import { areDistinct, isConsecutive, isWords, tallyColumns } from "./cell-kinds.js";
import { entriesOfTable, stateLayout } from "./entries.js";
import { listOf } from "./legs.js";
import { refusalOf } from "./refusal.js";
import type { Roles } from "./roles.js";
import { columnLabelsOf, rowLabelsOf, type Table } from "./table.js";
import { withoutTotals } from "./totals.js";

const NAMES_THE_TASK = /^(tasks?|jobs?|to|j|target|destination|machine)([ _]?id)?$/i;
const NAMES_THE_COST = /^(costs?|time|hours|minutes|price|value|profit|kosten|coût|costo|coste|custo)\b/i;
const NAMES_A_GAIN = /\b(profits?|revenues?|scores?|ratings?|benefits?|gewinn|ganancias?|beneficios?|bénéfices?)\b/i;
const AMOUNTS =
  /^(supply|demand|capacity|availab\w+|require\w+|angebot|nachfrage|bedarf|offre|demande|oferta|demanda)$/i;

/** The columns of workers that repeat, of their tasks and of the only costs, if the table is such a list. */
function columnsOfPairs(table: Table): number[] | undefined {
  const { rows, header = [], numbers } = table;
  const filled = tallyColumns(rows).flatMap((tally, column) => (tally.filled > 0 ? [column] : []));
  const isIndex = filled.length > 3 && isConsecutive(cellsOfColumn(rows.slice(0, -1), filled[0]));
  const [worker, task, cost, ...rest] = filled.slice(Number(isIndex));
  if (cost === undefined || rows.some(({ cells }) => rest.some((column) => numbers.isValue(cells[column] ?? ""))))
    return undefined;
  const [second, third] = [task, cost].map((column) => header[column] ?? "");
  const isNamed = NAMES_THE_TASK.test(second) || (NAMES_THE_COST.test(third) && !NAMES_THE_COST.test(second));
  const hasTasks = 2 * rows.filter(({ cells }) => isWords(cells[task] ?? "", numbers.isValue)).length > rows.length;
  return (isNamed || hasTasks) && !areDistinct(cellsOfColumn(rows, worker)) ? [worker, task, cost] : undefined;
}

function readPairs(found: Table, [from, to, cost]: readonly number[], options: ReadingOptions): Reading {
  const { source, rows, numbers } = listOf(found, [from, to], cost, options);
  const [workers, tasks] = [from, to].map(
    (column) => new Map(Array.from(new Set(cellsOfColumn(rows, column)), (label, i) => [label, i])),
  );
  if (Math.max(workers.size, tasks.size) > LARGEST_MATRIX)
    throw source.fault(undefined, "there are too many workers or tasks", `Give at most ${grouped(LARGEST_MATRIX)}`);
  const costs = new Float64Array(workers.size * tasks.size).fill(Infinity);
  for (const { line, cells } of rows) {
    const [worker, task] = [cells[from], cells[to]];
    if (!worker || !task)
      throw source.fault(line, "the row lacks its worker or its task", "Fill it in, or remove the row");
    const at = (workers.get(worker) ?? 0) * tasks.size + (tasks.get(task) ?? 0);
    if (costs[at] !== Infinity)
      throw source.fault(line, `${quoted(worker)} and ${quoted(task)} have a cost already`, "Keep one");
    if (!NO_EDGE.test(cells[cost] ?? "")) costs[at] = numbers.read(cells[cost], line);
  }
  const naming = { positionLabels: [...workers.keys()], labels: [...tasks.keys()] };
  return { ...assignmentReading(source, workers.size, costs, options, naming), format: "list of workers and tasks" };
}

export function readWorkers(found: Table, roles: Roles, options: ReadingOptions): Reading {
  const { source, header = [], above } = found;
  const named = [roles.from, roles.to, roles.distance].map((columns) => columns?.[0]);
  const guessed = columnsOfPairs(found);
  const pairs = named.some((column) => column !== undefined)
    ? named.map((column, at) => column ?? guessed?.[at] ?? at)
    : guessed;
  const captions = [header[pairs?.[2] ?? 0] ?? "", ...above.map(({ cells }) => cells.join(" "))];
  const gain = captions.find((caption) => NAMES_A_GAIN.test(caption));
  if (gain && !options.sense)
    source.warn(
      `${quoted(gain)} sounds like gains, but the sum is minimised; give --sense max, or --sense min to confirm it`,
    );
  if (pairs) return readPairs(found, pairs, options);
  if (found.columns.length === 0) throw refusalOf(found, options);
  if (found.columns.length === 1 || !areDistinct(rowLabelsOf(found) ?? []))
    source.warn(
      "each row is read as a worker; if it is a pair of a worker and a task, give --columns from=WORKER,to=TASK,distance=COST",
    );
  stateLayout(found);
  const table = withoutTotals(found, options);
  const naming = { positionLabels: rowLabelsOf(table), labels: columnLabelsOf(table) };
  const amounts = [naming.positionLabels, naming.labels]
    .flatMap((labels) => labels?.slice(-1) ?? [])
    .filter((label) => AMOUNTS.test(label));
  if (amounts.length > 0)
    source.warn(
      `${listInWords(amounts.map(quoted))} ${amounts.length > 1 ? "are" : "is"} read as costs, since each worker takes one task; leave the amounts of a transportation problem out with --range`,
    );
  return assignmentReading(source, table.rows.length, entriesOfTable(table), options, naming);
}
