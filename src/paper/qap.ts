/**
 * The cost matrix and planted optimum behind the QAP column of the paper's FDC table. The instance is
 * random, so these are the figures that the author's program generates with its seed of 42.
 */
export const PAPER_QAP_COSTS: readonly (readonly number[])[] = [
  [0, 29, 43, 27, 44, 42, 54, 57, 77, 37],
  [28, 0, 3, 19, 5, 75, 15, 71, 56, 13],
  [65, 1, 0, 32, 48, 55, 68, 14, 6, 80],
  [17, 87, 4, 0, 46, 81, 16, 70, 79, 76],
  [47, 49, 22, 38, 0, 53, 52, 20, 33, 12],
  [50, 58, 41, 82, 85, 0, 60, 74, 72, 2],
  [84, 89, 86, 24, 88, 78, 0, 67, 39, 11],
  [90, 23, 8, 25, 73, 63, 51, 0, 26, 59],
  [21, 66, 18, 34, 69, 10, 31, 61, 0, 35],
  [62, 64, 30, 9, 83, 36, 40, 45, 7, 0],
];

export const PAPER_QAP_OPTIMUM: readonly number[] = [7, 6, 8, 0, 1, 9, 5, 3, 4, 2];
