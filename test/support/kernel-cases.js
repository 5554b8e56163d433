// Operators and instances for the kernels that search.
import {
  flowShop,
  flowTime,
  linearAssignment,
  linearOrdering,
  operatorNames,
  qap,
  tardiness,
  tsp,
} from "../../src/index.js";
import { mixOf } from "../../src/operators/mix.js";
import { operatorModel } from "../../src/operators/registry.js";
import { KINDS, matrix } from "./instances.js";
import { range } from "./oracle.js";

export const mix = (names) => mixOf(names.map(operatorModel));
export const DRAWN = operatorNames.filter((name) => operatorModel(name).kernelDraw);
export const OPERATORS = [
  ...[...DRAWN, "cycle:40"].map(operatorModel),
  mix(DRAWN),
  mix(["reversal", "block-move"]),
  mix(["swap", "swap", "or-opt"]),
];

export const shop = (time) => (n, random) => flowShop(matrix(n, 1 + random.int(20), () => time(random)));
/** Tenths tie often, and their sums then differ in the last bits alone. */
const tenths = (random) => random.int(8) / 10;
/** Due dates are sums of several times, so that some jobs are late and some early. */
const dueShop = (time, fewest, most) => (n, random) =>
  tardiness(
    matrix(n, fewest + random.int(most - fewest + 1), () => time(random)),
    range(n).map(() => time(random) * random.int(2 * n)),
    range(n).map(() => random.int(10)),
  );
const assignment = (a, b) => (n, random) =>
  qap(
    matrix(n, n, () => a(random)),
    matrix(n, n, () => b(random)),
  );

/** The layout that each is to get, and whether it is exact, so that full evaluation must agree too. */
export const CASES = [
  ["tsp", "SYMMETRIC_TOUR", KINDS.tsp],
  ["atsp", "DIRECTED_TOUR", KINDS.atsp],
  ["points", "REAL_SYMMETRIC_TOUR", KINDS.points],
  ["a tour in tenths", "REAL_DIRECTED_TOUR", (n, random) => tsp(matrix(n, n, () => tenths(random)))],
  [
    "a tour with penalties",
    "REAL_DIRECTED_TOUR",
    (n, random) => tsp(matrix(n, n, () => (random.int(9) ? random.float() : 1e15))),
  ],
  ["a tour beyond 32 bits", "REAL_DIRECTED_TOUR", (n, random) => tsp(matrix(n, n, () => 1000 * random.int(2e9)))],
  ["qap", "ASSIGNMENT", KINDS.qap],
  [
    "a qap that fills 32 bits",
    "ASSIGNMENT",
    (n, random) => {
      const weight = Math.floor(2 ** 31 / (6 * n * 2 ** 14));
      return assignment(
        () => (random.int(9) ? weight : -weight),
        () => 16_383 * random.int(2),
      )(n, random);
    },
  ],
  ["wide qap", "REAL_ASSIGNMENT", KINDS["wide qap"]],
  ["real qap", "REAL_ASSIGNMENT", KINDS["real qap"]],
  ["a qap in tenths", "REAL_ASSIGNMENT", assignment(tenths, tenths)],
  ["sparse lcs", "SPARSE_GRAPH", KINDS["sparse lcs"]],
  ["dense lcs", "DENSE_GRAPH", KINDS["dense lcs"]],
  ["a flow shop", "SHORT_FLOW_SHOP", shop((random) => random.int(100))],
  ["a flow shop beyond 16 bits", "LONG_FLOW_SHOP", shop((random) => random.int(1e7))],
  ["a flow shop in tenths", "REAL_FLOW_SHOP", shop(tenths)],
  ["tardiness", "SHORT_TARDINESS", dueShop((random) => random.int(100), 2, 20)],
  [
    "flow time that fills 16 bits",
    "SHORT_TARDINESS",
    (n, random) => flowTime(matrix(n, 2, () => Math.floor(32_767 / (n + 1)) - random.int(9))),
  ],
  ["tardiness beyond 16 bits", "LONG_TARDINESS", dueShop((random) => random.int(1e7), 2, 20)],
  ["tardiness in tenths", "REAL_TARDINESS", dueShop(tenths, 2, 20)],
  ["one machine", "ONE_MACHINE", dueShop((random) => random.int(100), 1, 1)],
  ["one machine in tenths", "ONE_MACHINE", dueShop(tenths, 1, 1)],
  [
    "workers and tasks",
    "LINEAR_ASSIGNMENT",
    (n, random) => linearAssignment(matrix(n - 1, n, () => random.int(50) - 9)),
  ],
  [
    "profits in tenths",
    "LINEAR_ASSIGNMENT",
    (n, random) =>
      linearAssignment(
        matrix(n, n - 1, () => tenths(random)),
        { sense: "max" },
      ),
  ],
  ["lop", "ORDERING", KINDS.lop],
  [
    "an ordering that fills 32 bits",
    "ORDERING",
    (n, random) => linearOrdering(matrix(n, n, () => (2 ** 29 - 1) * random.int(2))),
  ],
  ["an ordering in tenths", "REAL_ORDERING", (n, random) => linearOrdering(matrix(n, n, () => tenths(random)))],
];
