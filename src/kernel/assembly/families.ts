// The families that serve one column each. The host reads these numbers by the family's name.

export const REINSERTION: i32 = 0;
export const CYCLIC_EDGE: i32 = 1;
export const ACYCLIC_EDGE: i32 = 2;
export const CYCLIC_R_TYPE: i32 = 3;
export const R_TYPE: i32 = 4;
export const KENDALL_TAU: i32 = 5;
export const BLOCK_INTERCHANGE: i32 = 6;
export const DEVIATION: i32 = 7;
export const SQUARED_DEVIATION: i32 = 8;
export const LEE: i32 = 9;

export const FAMILY_COUNT: usize = 10;
