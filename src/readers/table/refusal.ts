// What is said of a table that is of no kind: what was found, and the flags that would read it.
import { type InputError, quoted } from "../../support/errors.js";
import { plural } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import { rangeName } from "../text/address.js";
import { looksLikePlace } from "../text/angles.js";
import { columnsFlag } from "./roles.js";
import { columnLabelsOf, columnsInWords, rowLabelsOf, type Table } from "./table.js";
import { totalsOf, without } from "./totals.js";

export const KNOWN_FORMATS = "Give TSPLIB, QAPLIB, LOLIB, a flow shop, coordinates or a square matrix";

/** Where rows and columns share labels, the first that lacks its counterpart. */
function unmatchedLabel(table: Table): string | undefined {
  const [down = [], across = []] = [rowLabelsOf(table), columnLabelsOf(table)];
  const [longer, shorter, lacks] =
    down.length > across.length ? [down, new Set(across), "column"] : [across, new Set(down), "row"];
  const odd = longer.find((label) => !shorter.has(label));
  if (odd === undefined || 2 * longer.filter((label) => shorter.has(label)).length <= shorter.size) return undefined;
  return `${odd ? quoted(odd) : "one without a label"} has no ${lacks}`;
}

export function shapeInWords({ range, rows, columns }: Table): string {
  return `${rangeName(range)} has ${plural(rows.length, "row")} and ${plural(columns.length, "column")} of numbers`;
}

export function refusalOf(found: Table, options: ReadingOptions): InputError {
  const table = without(found, totalsOf(found), options);
  const { source, rows, columns } = table;
  const shape = shapeInWords(table);
  const fault = (cause: string, remedy: string): InputError => source.fault(rows[0].line, `${shape}${cause}`, remedy);
  const unmatched = unmatchedLabel(table);
  if (unmatched)
    return fault(`, and is not a square matrix, as ${unmatched}`, "Complete it, or leave it out with --range");
  const pair = columns.find((column) => looksLikePlace(rows[0].cells[column] ?? ""));
  if (pair !== undefined && columns.length === 1)
    return fault(
      `, and nothing says what the pairs in ${columnsInWords(table, [pair])} are`,
      `Give ${columnsFlag(table, ["lat", "lon"], [pair])} for degrees with the latitude first, or ${columnsFlag(table, ["x", "y"], [pair])}`,
    );
  if (columns.length < 2 || rows.length < 2) return fault(", which is no format that permscape knows", KNOWN_FORMATS);
  const uneven = rows.find(({ cells }) => cells.length !== rows[0].cells.length);
  const last = columns.slice(-2);
  return fault(
    `${table.header ? ` (${columnsInWords(table, columns)})` : ""}, and is neither a square matrix nor plain x and y${uneven ? `; ${source.place(uneven.line)} differs in length from the first` : ""}`,
    `For coordinates, name them as in ${columnsFlag(table, ["x", "y"], last)} or ${columnsFlag(table, ["lat", "lon"], last)}. For workers by tasks give --as assignment, and for times --as flowshop --rows jobs or --rows machines. --range picks a part`,
  );
}
