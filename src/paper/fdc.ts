const DISTANCES = [
  "cycle-edit",
  "k-cycle:5",
  "k-cycle:4",
  "k-cycle:3",
  "interchange",
  "reinsertion",
  "cyclic-edge",
  "scramble",
];

/** Table 3 of Cicirello (2022). It serves only to be compared with what permscape computes. */
const PUBLISHED = new Map([
  ["paper:tsp", [-0.0569, 0.1801, 0.1667, 0.2482, 0.3318, 0.5277, 0.8459, 0.0117]],
  ["paper:qap", [0.0213, 0.1339, 0.1737, 0.221, 0.2245, 0.0305, 0.0189, 0.0048]],
  ["paper:lcs", [-0.0278, -0.5342, -0.3984, -0.618, -0.6355, -0.3547, -0.035, -0.034]],
]);

export function publishedFdc(problem: string, distance: string): number | undefined {
  return PUBLISHED.get(problem)?.[DISTANCES.indexOf(distance)];
}

/** The paper prints four decimals. */
export function agreesWithPublished(r: number | null, published: number): boolean {
  return r !== null && Math.abs(r - published) <= 0.00005;
}
