import { createRandom, randomPermutation } from "../../src/index.js";

// These objectives are closures, so they stay on the calling thread and no worker has to start.

/** A tour of random distances. Reversal suits it. */
export function tour(n, seed = 1) {
  const random = createRandom(seed, "tour");
  const weights = Int32Array.from({ length: n * n }, () => 1 + random.int(1000));
  const evaluate = (p) => {
    let length = 0;
    for (let i = 0, from = p[n - 1]; i < n; from = p[i++])
      length += weights[Math.min(from, p[i]) * n + Math.max(from, p[i])];
    return length;
  };
  return { name: `tour ${seed}`, n, sense: "min", evaluate };
}

/** 100, and 1 for each element that is not in its own place. Under swap it has no other local optimum. */
export function placing(n, seed = 1) {
  const target = randomPermutation(n, createRandom(seed, "placing"));
  const evaluate = (p) => p.reduce((cost, element, i) => cost + (element !== target[i]), 100);
  return { name: `placing ${seed}`, n, sense: "min", evaluate };
}

/** The least that the landscape measures can be asked for. */
export const FEW_MEASURES = { sample: 10, descents: 2, threads: 1 };

export const cellsOf = (cells) => cells.map(({ algorithm, evaluations }) => `${algorithm} ${evaluations}`);
