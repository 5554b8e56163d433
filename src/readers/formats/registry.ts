import type { FormatDefinition, PairFormatDefinition } from "./definition.js";
import { GRAPH_PAIR } from "./graph-pair.js";
import { JOB_SHOP, SOLOMON, TIME_WINDOWS } from "./look-alikes.js";
import { MATRIX_PAIR } from "./matrix-pair.js";
import { OR_LIBRARY } from "./or-library.js";
import { REFUSED } from "./refused.js";
import { SIZED } from "./sized.js";
import { LITERAL_TABLE, TABLE, TOLD_TABLE } from "./tables.js";
import { TAILLARD } from "./taillard.js";
import { TSPLIB } from "./tsplib.js";
import { WEIGHTED_TARDINESS } from "./weighted-tardiness.js";
import { WRAPPED_MATRIX } from "./wrapped-matrix.js";

/**
 * Asked in this order, so a format stands before any that would take its files too. Those with a mark of their own
 * come first, and those that go by the shape of the numbers last.
 */
export const FORMATS: readonly FormatDefinition[] = [
  ...REFUSED,
  SOLOMON,
  JOB_SHOP,
  TAILLARD,
  OR_LIBRARY,
  TSPLIB,
  LITERAL_TABLE,
  TOLD_TABLE,
  TIME_WINDOWS,
  WEIGHTED_TARDINESS,
  SIZED,
  WRAPPED_MATRIX,
  TABLE,
];

export const PAIR_FORMATS: readonly PairFormatDefinition[] = [GRAPH_PAIR, MATRIX_PAIR];
