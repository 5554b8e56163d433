// A table of workers by tasks, of any shape. Only `--as assignment` tells it from other tables.
import { quoted } from "../../support/errors.js";
import { listInWords } from "../../support/words.js";
import type { Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { assignmentReading } from "./assignment-reading.js";
import type { FormatDefinition } from "./definition.js";
import { entriesOfGrid } from "./grid-entries.js";
import { columnLabelsOf, findGrid, rowLabelsOf } from "./grid.js";
import { taken } from "./matrix-table.js";
import { readPairList } from "./pair-list.js";

const AMOUNTS =
  /^(supply|demand|capacity|availab\w+|require\w+|angebot|nachfrage|bedarf|offre|demande|oferta|demanda)$/i;

/** Drops a first line that counts the rows and the columns below it. */
function withoutSizes(source: Source, sheet: Sheet): Sheet {
  const [first, ...rows] = sheet.rows;
  if (rows.length === 0 || rows[0].cells.length === 2) return sheet;
  if (first.cells.join() !== [rows.length, rows[0].cells.length].join()) return sheet;
  source.assume("The first line gives the numbers of workers and tasks");
  return { ...sheet, rows };
}

/** A lone n above the numbers, which may wrap across lines, is for the reader of sizes. */
function opensWithSize({ rows, numbers }: Sheet): boolean {
  const at = rows.findIndex(({ cells }) => cells.some(numbers.isValue));
  return rows[at]?.cells.length === 1 && rows[at + 1]?.cells.length > 1;
}

export const WORKER_TABLE: FormatDefinition = {
  name: "bare matrix",
  recognises: (file) => file.as === "assignment" && file.fitsSheet && !opensWithSize(file.sheet),
  read({ source, sheet, options }) {
    const listed = readPairList(source, sheet, options);
    if (listed) return listed;
    const grid = taken(source, findGrid(withoutSizes(source, sheet)), options, ({ columns }) => columns.length > 0);
    if (!grid)
      throw source.fault(
        undefined,
        "there is not one table of workers by tasks",
        "Give one, with a row for each worker",
      );
    const naming = { positionLabels: rowLabelsOf(grid), labels: columnLabelsOf(grid) };
    const amounts = [naming.positionLabels, naming.labels]
      .flatMap((labels) => labels?.slice(-1) ?? [])
      .filter((label) => AMOUNTS.test(label));
    if (amounts.length > 0)
      source.warn(
        `${listInWords(amounts.map(quoted))} ${amounts.length > 1 ? "are" : "is"} read as costs, since each worker takes one task; remove any amounts of a transportation problem`,
      );
    return assignmentReading(source, grid.rows.length, entriesOfGrid(source, sheet, grid), options, naming);
  },
};
