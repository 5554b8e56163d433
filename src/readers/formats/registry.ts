import { HEADED_COORDINATES, HEADED_DEGREES, PLANE } from "./coordinate-table.js";
import type { FormatDefinition, PairFormatDefinition } from "./definition.js";
import { GRAPH_PAIR } from "./graph-pair.js";
import { JOB_TABLE } from "./job-table/format.js";
import { HEADED_LEG_LIST, LEG_LIST } from "./leg-list.js";
import { JOB_SHOP, SOLOMON, TIME_WINDOWS } from "./look-alikes.js";
import { MATRIX_PAIR } from "./matrix-pair.js";
import { MATRIX_TABLE } from "./matrix-table.js";
import { NESTED_LIST } from "./nested-list.js";
import { OR_LIBRARY } from "./or-library.js";
import { REFUSED } from "./refused.js";
import { SIZED } from "./sized.js";
import { TAILLARD } from "./taillard.js";
import { TSPLIB } from "./tsplib.js";
import { WORKER_TABLE } from "./worker-table.js";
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
  NESTED_LIST,
  PLANE,
  HEADED_DEGREES,
  HEADED_LEG_LIST,
  WORKER_TABLE,
  TIME_WINDOWS,
  WEIGHTED_TARDINESS,
  JOB_TABLE,
  SIZED,
  HEADED_COORDINATES,
  LEG_LIST,
  MATRIX_TABLE,
  WRAPPED_MATRIX,
];

export const PAIR_FORMATS: readonly PairFormatDefinition[] = [GRAPH_PAIR, MATRIX_PAIR];
