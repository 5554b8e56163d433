// The same stream as random/random.ts, draw for draw.

import { RANDOM_STATE } from "./state";

function bits(): u32 {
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
  let product: u64 = 0;
  do product = u64(bits()) * u64(bound);
  while (u32(product) < u32(bound) && u32(product) < u32(-bound) % u32(bound));
  return i32(product >> 32);
}

export function uniform(): f64 {
  const high = i64(bits() >> 5) * 67108864;
  return f64(high + i64(bits() >> 6)) * (1.0 / 9007199254740992.0);
}
