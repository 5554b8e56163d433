import type { FormatDefinition } from "./definition.js";
import { findInstance, readMachineRows } from "./flow-shop.js";

const HEADING = /^[ \t]*number\s+of\s+jobs\W+number\s+of\s+machines/im;

/** Instances under a heading each, with a row of times for each machine. */
export const TAILLARD: FormatDefinition = {
  name: "Taillard flow shop",
  takesSelector: true,
  recognises: ({ source }) => HEADING.test(source.text.slice(0, 100_000)),
  read: ({ source, selector, options }) => ({
    content: readMachineRows(findInstance(source, HEADING, selector).scanner, HEADING, options.rows),
  }),
};
