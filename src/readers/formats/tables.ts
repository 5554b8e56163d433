// The places among the formats at which a file goes to the reader of tables.
import { holdsLiteralTable, tableOfLiterals } from "../literals/literals.js";
import { opensAsTable, readTable } from "../table/read.js";
import type { FormatDefinition } from "./definition.js";

/** Whatever no other format claims. */
export const TABLE: FormatDefinition = {
  name: "table",
  takesSelector: true,
  recognises: () => true,
  read: ({ source, selector, options }) => readTable(source, selector, options),
};

/** Under a header, or with a flag that says so, two whole numbers are a row and no size. */
export const TOLD_TABLE: FormatDefinition = {
  ...TABLE,
  recognises: ({ source, options }) => opensAsTable(source, options),
};

/** JSON, and what Python or NumPy prints. */
export const LITERAL_TABLE: FormatDefinition = {
  name: "nested list",
  takesSelector: true,
  recognises: ({ source }) => holdsLiteralTable(source),
  read({ source, selector, options }) {
    const cells = tableOfLiterals(source, selector, options);
    if (!cells) return undefined;
    const { format, ...reading } = readTable(cells, undefined, options);
    source.adopt(cells);
    return { ...reading, format: cells.structure?.hasHeader || format === "list of legs" ? format : undefined };
  },
};
