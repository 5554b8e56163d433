// The families that serve one column each. The host reads these numbers by the family's name.
//
// To add one, name it in `DistanceFamily`, give it a constant here, copy inversions.ts, and give it a branch in
// offers.ts; one that calls `offerAboveBase` also goes into `canWait`. Nothing checks these limits:
// - A distance is a whole number less than 255 above its base, since a lane is a byte that saturates at 255.
// - A row's least value is at most 31, since a record has five bits for it. The rest belongs in the offset.
// - A shape fits 64 bits. There are well under 65,536 in a family and 131,072 in all, since the hash maps never grow
//   and a look-up in a full one never ends.
// - The distinct rows fit `ROW_BYTES_PER_COLUMN`.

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
