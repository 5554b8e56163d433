import { wholeNumber } from "../support/errors.js";
import { exchange, identity, type MutablePermutation } from "../permutation/permutation.js";

/** A source of random numbers. Everything random in permscape takes one. */
export interface Random {
  /** A uniform whole number from 0 to `bound` - 1, for bounds up to 2^31. */
  int(bound: number): number;
  /** A uniform number in [0, 1). */
  float(): number;
}

export const DEFAULT_SEED = 1;

const TWO_32 = 2 ** 32;

function rotateLeft(bits: number, by: number): number {
  return (bits << by) | (bits >>> (32 - by));
}

/** The xoshiro128** generator of Blackman and Vigna. */
export class Xoshiro implements Random {
  readonly state: Int32Array;

  constructor(state: ArrayLike<number>) {
    this.state = Int32Array.from(state);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = rotateLeft(d, 11);
    return Math.imul(rotateLeft(Math.imul(b, 5), 7), 9);
  }

  /** Lemire's method: the high word of a product, redrawn in the few cases that would bias it. */
  int(bound: number): number {
    for (;;) {
      const bits = this.bits();
      const low = Math.imul(bits, bound) >>> 0;
      if (low >= bound || low >= TWO_32 % bound) return (((bits >>> 0) * bound - low) / TWO_32 + 0.5) | 0;
    }
  }

  float(): number {
    return ((this.bits() >>> 5) * 2 ** 26 + (this.bits() >>> 6)) / 2 ** 53;
  }
}

function avalanche(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * A seeded stream of random numbers. Different `labels` give independent streams from one seed, so a
 * run's numbers can depend on what it is and not on when or where it runs.
 */
export function createRandom(seed: number, ...labels: (string | number)[]): Random {
  return createXoshiro(seed, ...labels);
}

/** The same stream, with its state open to a kernel that carries it on. */
export function createXoshiro(seed: number, ...labels: (string | number)[]): Xoshiro {
  const key = JSON.stringify([wholeNumber("seed", seed, 0), ...labels]);
  const state = [1, 2, 3, 4].map((word) => {
    let hash = Math.imul(word, 0x9e3779b9);
    for (let i = 0; i < key.length; i++) hash = avalanche(hash + key.charCodeAt(i)) + word;
    return hash;
  });
  return new Xoshiro(state.some(Boolean) ? state : [1, 0, 0, 0]);
}

/** Puts the first `length` entries in uniformly random order. */
export function shuffle(values: MutablePermutation, random: Random, length = values.length): void {
  for (let i = length - 1; i > 0; i--) exchange(values, i, random.int(i + 1));
}

/** A uniformly random permutation of 0 to n - 1. */
export function randomPermutation(n: number, random: Random): Int32Array {
  const p = identity(wholeNumber("n", n, 0));
  shuffle(p, random);
  return p;
}

/** A copy with two different positions exchanged, where it has two. */
export function withRandomSwap(p: Int32Array, random: Random): Int32Array {
  const copy = p.slice();
  if (p.length < 2) return copy;
  const i = random.int(p.length);
  const j = (i + 1 + random.int(p.length - 1)) % p.length;
  [copy[i], copy[j]] = [p[j], p[i]];
  return copy;
}
