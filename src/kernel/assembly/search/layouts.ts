// A new layout needs its name in `LayoutName`, a constant here, and cases in `price`, `settle` and `follow` of position.ts.
// The loops test ranges of these constants, so those in doubles stay last. Add instances to test/support/kernel-cases.js,
// with one at the limit of the layout's integers.

export const SYMMETRIC_TOUR = 0;
export const DIRECTED_TOUR = 1;
export const SPARSE_GRAPH = 2;
export const DENSE_GRAPH = 3;
export const ASSIGNMENT = 4;
export const ORDERING = 5;
export const SHORT_FLOW_SHOP = 6;
export const LONG_FLOW_SHOP = 7;
// The layouts from here on are in doubles.
export const REAL_FLOW_SHOP = 8;
export const REAL_SYMMETRIC_TOUR = 9;
export const REAL_DIRECTED_TOUR = 10;
export const REAL_ASSIGNMENT = 11;
export const REAL_ORDERING = 12;
export const ONE_MACHINE = 13;
export const LINEAR_ASSIGNMENT = 14;
// These are named by their times. Their costs are doubles.
export const SHORT_TARDINESS = 15;
export const LONG_TARDINESS = 16;
export const REAL_TARDINESS = 17;
