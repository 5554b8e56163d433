import type { FormatDefinition } from "./definition.js";
import { findInstance, readJobRows } from "./flow-shop.js";

const INSTANCE_LINE = /^[ \t]*instance[ \t]+(\S+)[ \t]*$/im;

/** Named instances among prose, with a row for each job. */
export const OR_LIBRARY: FormatDefinition = {
  name: "OR-Library flow shop",
  takesSelector: true,
  recognises({ source }) {
    const start = source.text.slice(0, 100_000);
    return INSTANCE_LINE.test(start) && /^[ \t]*\+{5}/m.test(start);
  },
  read({ source, selector }) {
    const { scanner, title } = findInstance(source, INSTANCE_LINE, selector);
    return { title, content: readJobRows(scanner, INSTANCE_LINE) };
  },
};
