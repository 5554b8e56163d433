// Maps of the tail's 720 arrangements, and the one operation on whole blocks.

export const LANES: usize = 720;
export const VECTORS: usize = 45;

/** For each lane, the six elements of its arrangement and then the lane of its inverse. */
export const ARRANGEMENTS: usize = 1024;
/** The lane of an arrangement, by its first five elements as a number in base six. */
export const LANE_OF_DIGITS: usize = ARRANGEMENTS + LANES * 8;
/** For each relabelling and vector, the byte offsets of the vector to load and of its swizzle. */
export const RELABELLINGS: usize = LANE_OF_DIGITS + 7776 * 2;
export const SWIZZLES: usize = RELABELLINGS + LANES * VECTORS * 4;
const INVERSE_SWIZZLES: usize = SWIZZLES + 16 * 16;
export const END_OF_LANE_MAPS: usize = INVERSE_SWIZZLES + 16 * 16;

/** Where LANE_OF_DIGITS has an arrangement that is given as one element to a byte. */
function placeOfDigits(elements: u64): usize {
  const digits = elements & 0xffffffffff;
  const pairs = (digits + (digits >> 8) * 6) & 0x00ff00ff00ff;
  return (usize((pairs * 0x100240510) >> 32) & 0xffff) << 1;
}

export function laneOf(elements: u64): usize {
  return load<u16>(placeOfDigits(elements), LANE_OF_DIGITS);
}

/** What `composed` gives, without the maps that it needs. */
function composedPlainly(relabelling: usize, lane: usize): usize {
  const elements = i8x16.swizzle(v128.load(relabelling * 8, ARRANGEMENTS), v128.load(lane * 8, ARRANGEMENTS));
  return laneOf(i64x2.extract_lane(elements, 0));
}

/** The host has put the arrangements, of six bytes each, where the relabellings will be. */
export function buildLaneMaps(): void {
  for (let lane: usize = 0; lane < LANES; lane++) {
    const elements = load<u64>(lane * 6, RELABELLINGS);
    store<u64>(lane * 8, elements, ARRANGEMENTS);
    store<u16>(placeOfDigits(elements), lane, LANE_OF_DIGITS);
  }
  for (let lane: usize = 0; lane < LANES; lane++) {
    let inverse: u64 = 0;
    for (let i: usize = 0; i < 6; i++) inverse |= u64(i) << (8 * u64(load<u8>(lane * 8 + i, ARRANGEMENTS)));
    store<u16>(lane * 8, laneOf(inverse), ARRANGEMENTS + 6);
    for (let vector: usize = 0; vector < VECTORS; vector++) {
      const first = composedPlainly(lane, vector * 16);
      store<u32>((lane * VECTORS + vector) * 4, (first & ~15) | ((first & 15) << 20), RELABELLINGS);
    }
  }
  for (let entry: usize = 0; entry < 256; entry++) {
    const lane = composedPlainly(entry >> 4, entry & 15);
    store<u8>(entry, lane, SWIZZLES);
    store<u8>((entry & ~15) + lane, entry & 15, INVERSE_SWIZZLES);
  }
}

export function greatestByte(bytes: v128): i32 {
  let most = i8x16.max_u(bytes, v128.shuffle<u64>(bytes, bytes, 1, 0));
  most = i8x16.max_u(most, i64x2.shr_u(most, 32));
  most = i8x16.max_u(most, i64x2.shr_u(most, 16));
  return i8x16.extract_lane_u(i8x16.max_u(most, i64x2.shr_u(most, 8)), 0);
}

/** Vector number `step` of a block whose elements are relabelled. */
export function relabelled(block: usize, step: usize): v128 {
  const swizzle = v128.load(usize(load<u16>(step, 2)), SWIZZLES);
  return i8x16.swizzle(v128.load(block + usize(load<u16>(step))), swizzle);
}

/** The lane of an arrangement once its elements are relabelled. */
export function composed(relabelling: usize, lane: usize): usize {
  const step = RELABELLINGS + (relabelling * VECTORS + (lane >> 4)) * 4;
  return usize(load<u16>(step)) + usize(load<u8>(usize(load<u16>(step, 2)) + (lane & 15), SWIZZLES));
}

/** target[t] = min(target[t], source[relabelling(t)] + offset). Returns the greatest that remains. */
export function lower(target: usize, source: usize, relabelling: usize, offset: i32): i32 {
  const added = i8x16.splat(i8(offset));
  let step = RELABELLINGS + relabelling * VECTORS * 4;
  let most = i8x16.splat(0);
  const end = target + LANES;
  // V8 leaves work inside a loop that may run no times, so the hot loops test at their end.
  do {
    const a = i8x16.min_u(v128.load(target), i8x16.add_sat_u(relabelled(source, step), added));
    const b = i8x16.min_u(v128.load(target, 16), i8x16.add_sat_u(relabelled(source, step + 4), added));
    const c = i8x16.min_u(v128.load(target, 32), i8x16.add_sat_u(relabelled(source, step + 8), added));
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    most = i8x16.max_u(i8x16.max_u(most, a), i8x16.max_u(b, c));
    step += 12;
  } while ((target += 48) < end);
  return greatestByte(most);
}

/** `lower` for a set of the source's vectors, which is not empty. */
export function lowerSome(target: usize, source: usize, relabelling: usize, offset: i32, vectors: u64): void {
  const added = i8x16.splat(i8(offset));
  const stepsBack = RELABELLINGS + usize(load<u16>(relabelling * 8, ARRANGEMENTS + 6)) * VECTORS * 4;
  do {
    const vector = usize(ctz(vectors));
    const at = target + usize(load<u16>(stepsBack + vector * 4));
    const swizzle = v128.load(usize(load<u16>(stepsBack + vector * 4, 2)), INVERSE_SWIZZLES);
    const lanes = i8x16.add_sat_u(i8x16.swizzle(v128.load(source + vector * 16), swizzle), added);
    v128.store(at, i8x16.min_u(v128.load(at), lanes));
  } while ((vectors &= vectors - 1) !== 0);
}

/** `lower` for a target that holds nothing yet. */
export function overwrite(target: usize, source: usize, relabelling: usize, offset: i32): void {
  const added = i8x16.splat(i8(offset));
  const end = target + LANES;
  let step = RELABELLINGS + relabelling * VECTORS * 4;
  do {
    v128.store(target, i8x16.add_sat_u(relabelled(source, step), added));
    v128.store(target, i8x16.add_sat_u(relabelled(source, step + 4), added), 16);
    v128.store(target, i8x16.add_sat_u(relabelled(source, step + 8), added), 32);
    step += 12;
  } while ((target += 48) < end);
}

export function greatestLane(block: usize): i32 {
  const end = block + LANES;
  let most = i8x16.splat(0);
  do most = i8x16.max_u(most, i8x16.max_u(i8x16.max_u(v128.load(block), v128.load(block, 16)), v128.load(block, 32)));
  while ((block += 48) < end);
  return greatestByte(most);
}
