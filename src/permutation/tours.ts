/** The one of a closed tour's rotations, and of its reflections too if it is `undirected`, that stands for all. */
export function canonicalTour(p: Int32Array, undirected: boolean): Int32Array {
  const n = p.length;
  const start = p.indexOf(0);
  const step = undirected && p[(start + 1) % n] > p[(start + n - 1) % n] ? n - 1 : 1;
  return p.map((_, i) => p[(start + i * step) % n]);
}

/** Every permutation that is the same closed tour. */
export function sameTours(p: Int32Array, undirected: boolean): Int32Array[] {
  const rotations = Array.from(p, (_, shift) => p.map((__, i) => p[(i + shift) % p.length]));
  return undirected ? [...rotations, ...rotations.map((rotation) => rotation.toReversed())] : rotations;
}
