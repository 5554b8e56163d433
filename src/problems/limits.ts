/** The greatest n of any problem. */
export const LONGEST_PROBLEM = 1_000_000;

/** The greatest n of a problem that is held as n by n matrices, graphs included. */
export const LARGEST_MATRIX = 5000;

/** The greatest magnitude of a number in an instance. Products of two stay far from overflow. */
export const LARGEST_ENTRY = 1e40;
