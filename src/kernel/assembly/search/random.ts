// The same stream as random/random.ts, draw for draw.

import { get, put, RANDOM_STATE } from "./state";

export function bits(): u32 {
  const a = load<u32>(RANDOM_STATE);
  const b = load<u32>(RANDOM_STATE + 4);
  const c = load<u32>(RANDOM_STATE + 8) ^ a;
  const d = load<u32>(RANDOM_STATE + 12) ^ b;
  store<u32>(RANDOM_STATE, a ^ d);
  store<u32>(RANDOM_STATE + 4, b ^ c);
  store<u32>(RANDOM_STATE + 8, c ^ (b << 9));
  store<u32>(RANDOM_STATE + 12, rotl(d, 11));
  return rotl(b * 5, 7) * 9;
}

export function below(bound: i32): i32 {
  const most = u32(bound);
  let product = u64(inline.always(bits())) * u64(most);
  if (u32(product) < most) while (u32(product) < -most % most) product = u64(inline.always(bits())) * u64(most);
  return i32(product >> 32);
}

export function uniformOf(first: u32, second: u32): f64 {
  return f64(i64(first >> 5) * 67108864 + i64(second >> 6)) * (1.0 / 9007199254740992.0);
}

export function uniform(): f64 {
  return uniformOf(inline.always(bits()), inline.always(bits()));
}

/** Draws as `below` would. The state stays in registers, where it need not wait for the stores to drawn places. */
export function shuffle(array: usize, length: i32): void {
  let a = load<u32>(RANDOM_STATE);
  let b = load<u32>(RANDOM_STATE + 4);
  let c = load<u32>(RANDOM_STATE + 8);
  let d = load<u32>(RANDOM_STATE + 12);
  if (length < 2) return;
  let bound = u32(length);
  do {
    const product = u64(rotl(b * 5, 7) * 9) * u64(bound);
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    a ^= d;
    b ^= c;
    c ^= shifted;
    d = rotl(d, 11);
    if (u32(product) < bound) if (u32(product) < -bound % bound) continue;
    const j = i32(product >> 32);
    const held = get(array, --bound);
    put(array, bound, get(array, j));
    put(array, j, held);
  } while (bound > 1);
  store<u32>(RANDOM_STATE, a);
  store<u32>(RANDOM_STATE + 4, b);
  store<u32>(RANDOM_STATE + 8, c);
  store<u32>(RANDOM_STATE + 12, d);
}
