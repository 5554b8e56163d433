// Adds a block's share to the sums behind Pearson's r.

import { LANES } from "./lanes";
import { LIMB_BITS } from "./limbs";
import { BASES, columns, COST_LIMBS, COSTS, NEAREST, ORIGINS, SUMS } from "./state";

export function addTo(sum: usize, share: f64): void {
  store<f64>(sum, load<f64>(sum) + share);
}

function totalOfWords(words: v128): f64 {
  const pair = i64x2.add(i64x2.extend_low_i32x4_s(words), i64x2.extend_high_i32x4_s(words));
  return f64(i64x2.extract_lane(pair, 0) + i64x2.extract_lane(pair, 1));
}

export function totalOfDoubles(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Adds a column's d and d^2, and its d times `base` plus the lowest limb. One pass serves all three. Returns its d. */
function addColumn(nearest: usize, sums: usize, base: f64): f64 {
  let total = i16x8.splat(0);
  let squares = i32x4.splat(0);
  let products = i32x4.splat(0);
  let lane: usize = 0;
  do {
    const a = v128.load8x8_u(nearest + lane);
    const b = v128.load8x8_u(nearest + lane, 8);
    const c = v128.load8x8_u(nearest + lane, 16);
    total = i16x8.add(total, i16x8.add(i16x8.add(a, b), c));
    const twoSquares = i32x4.add(i32x4.dot_i16x8_s(a, a), i32x4.dot_i16x8_s(b, b));
    squares = i32x4.add(squares, i32x4.add(twoSquares, i32x4.dot_i16x8_s(c, c)));
    const ofA = i32x4.dot_i16x8_s(a, v128.load(lane * 2, COST_LIMBS));
    const ofB = i32x4.dot_i16x8_s(b, v128.load(lane * 2, COST_LIMBS + 16));
    const ofC = i32x4.dot_i16x8_s(c, v128.load(lane * 2, COST_LIMBS + 32));
    products = i32x4.add(products, i32x4.add(i32x4.add(ofA, ofB), ofC));
  } while ((lane += 24) < LANES);
  const sum = totalOfWords(i32x4.extadd_pairwise_i16x8_u(total));
  addTo(sums, sum);
  addTo(sums + 8, totalOfWords(squares));
  addTo(sums + 16, base * sum + totalOfWords(products));
  return sum;
}

/** What a column's distances exceed its bytes by. */
function liftOf(column: usize): i32 {
  return load<i32>(column * 4, BASES) - load<i32>(column * 4, ORIGINS);
}

/** Turns the sums of a block's bytes into those of the bytes plus `lift`. */
function addLift(sums: usize, lift: f64, totalOfBytes: f64, totalCost: f64): void {
  addTo(sums, lift * f64(LANES));
  addTo(sums + 8, lift * (2 * totalOfBytes + lift * f64(LANES)));
  addTo(sums + 16, lift * totalCost);
}

function totalOfLimbs(limbs: i32): f64 {
  let total: f64 = 0;
  for (let limb = 0; limb < limbs; limb++) {
    let words = i32x4.splat(0);
    for (let at = COST_LIMBS + usize(limb) * LANES * 2, end = at + LANES * 2; at < end; at += 32) {
      const low = i32x4.extadd_pairwise_i16x8_s(v128.load(at));
      words = i32x4.add(words, i32x4.add(low, i32x4.extadd_pairwise_i16x8_s(v128.load(at, 16))));
    }
    total += f64(1 << (limb * LIMB_BITS)) * totalOfWords(words);
  }
  return total;
}

function dotWithLimb(nearest: usize, limb: usize): f64 {
  let products = i32x4.splat(0);
  const end = nearest + LANES;
  do {
    const a = i32x4.dot_i16x8_s(v128.load8x8_u(nearest), v128.load(limb));
    const b = i32x4.dot_i16x8_s(v128.load8x8_u(nearest, 8), v128.load(limb, 16));
    const c = i32x4.dot_i16x8_s(v128.load8x8_u(nearest, 16), v128.load(limb, 32));
    products = i32x4.add(products, i32x4.add(i32x4.add(a, b), c));
    limb += 48;
  } while ((nearest += 24) < end);
  return totalOfWords(products);
}

/** Each lane's cost is `base` plus its limbs. */
export function addLimbMoments(base: f64, limbs: i32): void {
  let totalCost = NaN;
  for (let column: usize = 0; column < usize(columns); column++) {
    const nearest = NEAREST + column * LANES;
    const sums = SUMS + 16 + column * 24;
    const totalOfBytes = addColumn(nearest, sums, base);
    const lift = liftOf(column);
    if (lift !== 0) {
      if (isNaN(totalCost)) totalCost = base * f64(LANES) + totalOfLimbs(limbs);
      addLift(sums, f64(lift), totalOfBytes, totalCost);
    }
    for (let limb = 1; limb < limbs; limb++) {
      addTo(sums + 16, f64(1 << (limb * LIMB_BITS)) * dotWithLimb(nearest, COST_LIMBS + usize(limb) * LANES * 2));
    }
  }
}

function fourProducts(distances: v128, costs: usize): v128 {
  const low = f64x2.mul(f64x2.convert_low_i32x4_s(distances), v128.load(costs));
  const upper = v128.shuffle<i32>(distances, distances, 2, 3, 2, 3);
  return f64x2.add(low, f64x2.mul(f64x2.convert_low_i32x4_s(upper), v128.load(costs, 16)));
}

/** Each lane's cost is in COSTS, already shifted to lie about zero. The limbs are all zero. */
export function addMoments(): void {
  let total = f64x2.splat(0);
  let squares = f64x2.splat(0);
  for (let at = COSTS; at < COSTS + LANES * 8; at += 32) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    total = f64x2.add(total, f64x2.add(low, high));
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(low, low), f64x2.mul(high, high)));
  }
  addTo(SUMS, totalOfDoubles(total));
  addTo(SUMS + 8, totalOfDoubles(squares));
  for (let column: usize = 0; column < usize(columns); column++) {
    const nearest = NEAREST + column * LANES;
    const sums = SUMS + 16 + column * 24;
    const totalOfBytes = addColumn(nearest, sums, 0);
    const lift = liftOf(column);
    if (lift !== 0) addLift(sums, f64(lift), totalOfBytes, totalOfDoubles(total));
    let products = f64x2.splat(0);
    for (let lane: usize = 0; lane < LANES; lane += 8) {
      const eight = v128.load8x8_u(nearest + lane);
      const low = fourProducts(i32x4.extend_low_i16x8_u(eight), COSTS + lane * 8);
      products = f64x2.add(
        products,
        f64x2.add(low, fourProducts(i32x4.extend_high_i16x8_u(eight), COSTS + lane * 8 + 32)),
      );
    }
    addTo(sums + 16, totalOfDoubles(products));
  }
}
