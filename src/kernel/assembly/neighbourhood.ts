// Entry point of neighbourhood.wasm, which compares a block of the cost atlas with the blocks that moves lead to.
//
// Lanes come in fours, which differ by flipping the first two pairs of positions. A relabelling that takes the first
// of a four to lane t takes the others to t ^ 1, t ^ 2 and t ^ 3. So one step serves four lanes.
//
// Whole costs that lie close together are compared in 16 bits, eight lanes at a time. Neither way rounds a sum of
// theirs, so both give the same bits.

const LANES: usize = 720;
const FOURS: usize = LANES / 4;

/** The sums of the squared and of the absolute changes, each weighted by its move's chance. */
export const CHANGES: usize = 1024;
/** For t from 0 to 3, the swizzle that puts four 32-bit numbers in the order t, t ^ 1, t ^ 2, t ^ 3. */
const ORDERS: usize = CHANGES + 64;
/** For each lane of the present block: its cost, its neighbours' least place, and its chances to improve and to tie. */
export const OWN_COSTS: usize = ORDERS + 64;
export const LEAST: usize = OWN_COSTS + LANES * 8;
export const BETTER: usize = LEAST + LANES * 4;
export const TIED: usize = BETTER + LANES * 8;
/** The block that the moves lead to. */
export const COSTS: usize = TIED + LANES * 8;
export const PLACES: usize = COSTS + LANES * 8;
/** The same, with a vector for each lane t: the costs of t and t ^ 1, and the places of its whole four. */
const COSTS_FROM: usize = PLACES + LANES * 4;
const PLACES_FROM: usize = COSTS_FROM + LANES * 16;
/** For each four and each relabelling: 16 times the lane t. */
export const STEPS: usize = PLACES_FROM + LANES * 16;
/** Twice each move's relabelling, in 16 bits. It takes the rest of the memory. */
export const MOVES: usize = STEPS + FOURS * LANES * 2;

export function buildOrders(): void {
  for (let byte: usize = 0; byte < 64; byte++) store<u8>(byte, u8((byte & 15) ^ ((byte >> 4) << 2)), ORDERS);
}

function spreadPlaces(four: usize): void {
  const places = v128.load(four * 16, PLACES);
  v128.store(four * 64, places, PLACES_FROM);
  v128.store(four * 64, v128.shuffle<u32>(places, places, 1, 0, 3, 2), PLACES_FROM + 16);
  v128.store(four * 64, v128.shuffle<u32>(places, places, 2, 3, 0, 1), PLACES_FROM + 32);
  v128.store(four * 64, v128.shuffle<u32>(places, places, 3, 2, 1, 0), PLACES_FROM + 48);
}

/** Readies `COSTS` and `PLACES` for `addMoves`. */
export function spreadBlock(): void {
  for (let four: usize = 0; four < FOURS; four++) {
    const at = four * 64;
    const low = v128.load(four * 32, COSTS);
    const high = v128.load(four * 32, COSTS + 16);
    v128.store(at, low, COSTS_FROM);
    v128.store(at, v128.shuffle<u64>(low, low, 1, 0), COSTS_FROM + 16);
    v128.store(at, high, COSTS_FROM + 32);
    v128.store(at, v128.shuffle<u64>(high, high, 1, 0), COSTS_FROM + 48);
    spreadPlaces(four);
  }
}

/** The low 16 bits of four whole costs, in the low half. Their differences wrap round to the true ones. */
function narrowFour(at: usize): v128 {
  // Adding 1.5 * 2^52 leaves a whole number in the low bits of its double.
  const lift = f64x2.splat(6755399441055744.0);
  const low = f64x2.add(v128.load(at), lift);
  const words = v128.shuffle<u32>(low, f64x2.add(v128.load(at, 16), lift), 0, 2, 4, 6);
  const halves = v128.and(words, i32x4.splat(0xffff));
  return i16x8.narrow_i32x4_u(halves, halves);
}

/** Readies them for `addNarrowMoves`. A lane's vector of costs then starts with those of its whole four. */
export function spreadNarrowBlock(): void {
  for (let four: usize = 0; four < FOURS; four++) {
    const costs = u64(i64x2.extract_lane(narrowFour(COSTS + four * 32), 0));
    const flipped = ((costs >> 16) & 0x0000ffff0000ffff) | ((costs & 0x0000ffff0000ffff) << 16);
    store<u64>(four * 64, costs, COSTS_FROM);
    store<u64>(four * 64, flipped, COSTS_FROM + 16);
    store<u64>(four * 64, rotl<u64>(costs, 32), COSTS_FROM + 32);
    store<u64>(four * 64, rotl<u64>(flipped, 32), COSTS_FROM + 48);
    spreadPlaces(four);
  }
}

function addChances(at: usize, counts: v128, chance: v128): void {
  const upper = v128.shuffle<u64>(counts, counts, 1, 0);
  v128.store(at, f64x2.add(v128.load(at), f64x2.mul(f64x2.convert_low_i32x4_s(counts), chance)));
  v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(f64x2.convert_low_i32x4_s(upper), chance)), 16);
}

function addChange(at: usize, halves: v128, probability: f64): void {
  store<f64>(at, load<f64>(at) + probability * (f64x2.extract_lane(halves, 0) + f64x2.extract_lane(halves, 1)));
}

/** Makes the moves from `first` up to `end`, each of which has this probability, from every lane. There is at least one. */
export function addMoves(first: usize, end: usize, probability: f64): void {
  const zero = i32x4.splat(0);
  let squared = zero;
  let absolute = zero;
  for (let four: usize = 0; four < FOURS; four++) {
    const steps = four * LANES * 2;
    const ownLow = v128.load(four * 32, OWN_COSTS);
    const ownHigh = v128.load(four * 32, OWN_COSTS + 16);
    let least = v128.load(four * 16, LEAST);
    let better = zero;
    let tied = zero;
    let move = first * 2;
    do {
      const step = usize(load<u16>(steps + usize(load<u16>(move, MOVES)), STEPS));
      least = i32x4.min_s(least, v128.load(step, PLACES_FROM));
      const low = f64x2.sub(v128.load(step, COSTS_FROM), ownLow);
      const high = f64x2.sub(v128.load(step ^ 32, COSTS_FROM), ownHigh);
      // Costs that tie have the same bits, so their difference has none set. Any other has its sign on top.
      const tops = v128.shuffle<u32>(low, high, 1, 3, 5, 7);
      better = i32x4.add(better, i32x4.shr_u(tops, 31));
      tied = i32x4.sub(tied, i32x4.eq(v128.or(tops, v128.shuffle<u32>(low, high, 0, 2, 4, 6)), zero));
      squared = f64x2.add(squared, f64x2.add(f64x2.mul(low, low), f64x2.mul(high, high)));
      absolute = f64x2.add(absolute, f64x2.add(f64x2.abs(low), f64x2.abs(high)));
    } while ((move += 2) < end * 2);
    v128.store(four * 16, least, LEAST);
    addChances(BETTER + four * 32, better, f64x2.splat(probability));
    addChances(TIED + four * 32, tied, f64x2.splat(probability));
  }
  addChange(CHANGES, squared, probability);
  addChange(CHANGES + 8, absolute, probability);
}

function asDoubles(words: v128): v128 {
  return f64x2.add(f64x2.convert_low_i32x4_s(words), f64x2.convert_low_i32x4_s(v128.shuffle<u64>(words, words, 1, 0)));
}

function addNarrowChances(at: usize, counts: v128, chance: v128): void {
  addChances(at, i32x4.extend_low_i16x8_u(counts), chance);
  addChances(at + 32, i32x4.extend_high_i16x8_u(counts), chance);
}

/** `addMoves` for whole costs within 2^51 of zero and less than 2^15 apart. A run has at most 720 moves. */
export function addNarrowMoves(first: usize, end: usize, probability: f64): void {
  const zero = i32x4.splat(0);
  let squared = zero;
  let absolute = zero;
  for (let four: usize = 0; four < FOURS; four += 2) {
    const steps = four * LANES * 2;
    const own = v128.shuffle<u64>(narrowFour(OWN_COSTS + four * 32), narrowFour(OWN_COSTS + 32 + four * 32), 0, 2);
    let least = v128.load(four * 16, LEAST);
    let nextLeast = v128.load(four * 16, LEAST + 16);
    let better = zero;
    let tied = zero;
    let sizes = zero;
    // The squares' sum wraps round, and that of their upper halves tells how often.
    let squares = zero;
    let upperHalves = zero;
    let move = first * 2;
    do {
      const at = steps + usize(load<u16>(move, MOVES));
      const step = usize(load<u16>(at, STEPS));
      const nextStep = usize(load<u16>(at, STEPS + LANES * 2));
      least = i32x4.min_s(least, v128.load(step, PLACES_FROM));
      nextLeast = i32x4.min_s(nextLeast, v128.load(nextStep, PLACES_FROM));
      const change = i16x8.sub(v128.load64_lane(nextStep, v128.load(step, COSTS_FROM), 1, COSTS_FROM), own);
      better = i16x8.add(better, i16x8.shr_u(change, 15));
      tied = i16x8.sub(tied, i16x8.eq(change, zero));
      sizes = i32x4.add(sizes, i32x4.dot_i16x8_s(i16x8.abs(change), i16x8.splat(1)));
      const square = i32x4.dot_i16x8_s(change, change);
      squares = i32x4.add(squares, square);
      upperHalves = i32x4.add(upperHalves, i32x4.shr_u(square, 16));
    } while ((move += 2) < end * 2);
    v128.store(four * 16, least, LEAST);
    v128.store(four * 16, nextLeast, LEAST + 16);
    addNarrowChances(BETTER + four * 32, better, f64x2.splat(probability));
    addNarrowChances(TIED + four * 32, tied, f64x2.splat(probability));
    const lowerHalves = i32x4.sub(squares, i32x4.shl(upperHalves, 16));
    squared = f64x2.add(
      squared,
      f64x2.add(asDoubles(lowerHalves), f64x2.mul(asDoubles(upperHalves), f64x2.splat(65536))),
    );
    absolute = f64x2.add(absolute, asDoubles(sizes));
  }
  addChange(CHANGES, squared, probability);
  addChange(CHANGES + 8, absolute, probability);
}

/** The part of `addMoves` that lowers `LEAST`. It reads `PLACES` alone. */
export function lowerLeast(first: usize, end: usize): void {
  for (let move = first * 2; move < end * 2; move += 2) {
    let steps = usize(load<u16>(move, MOVES));
    for (let at: usize = 0; at < FOURS * 16; at += 16, steps += LANES * 2) {
      const step = usize(load<u16>(steps, STEPS));
      const places = i8x16.swizzle(v128.load((step >> 6) << 4, PLACES), v128.load(step & 48, ORDERS));
      v128.store(at, i32x4.min_s(v128.load(at, LEAST), places), LEAST);
    }
  }
}
