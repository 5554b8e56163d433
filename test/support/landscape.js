import { applied, mean, movesOf, pearson, permutations, range, sum } from "./oracle.js";

/** A whole landscape by brute force. `levels` has an entry for each objective value, from the least. */
export function bruteForce(problem, operator) {
  const all = permutations(problem.n);
  const place = new Map(all.map((p, i) => [p.join(), i]));
  const sign = problem.sense === "min" ? 1 : -1;
  const costs = all.map((p) => Number((sign * problem.evaluate(p)).toFixed(9)));
  const moves = movesOf(operator, problem.n);
  const neighbours = all.map((p) => moves.map(([move]) => place.get(applied(p, move).join())));
  const overMoves = (measure, starts = range(all.length)) =>
    mean(starts.map((i) => sum(neighbours[i].map((j, m) => moves[m][1] * measure(costs[j], costs[i])))));
  const chancesFrom = (starts) => ({
    neutrality: overMoves((after, before) => after === before, starts),
    evolvability: overMoves((after, before) => after < before, starts),
  });
  const next = neighbours.map(
    (row, i) => row.filter((j) => costs[j] < costs[i]).toSorted((a, b) => costs[a] - costs[b] || a - b)[0] ?? i,
  );
  const endOf = (i) => (next[i] === i ? i : endOf(next[i]));
  const lengthOf = (i) => (next[i] === i ? 0 : 1 + lengthOf(next[i]));
  const ends = range(all.length).map(endOf);
  const optima = [...new Set(ends)];
  const best = Math.min(...costs);
  const figures = {
    autocorrelation: pearson(
      neighbours.flatMap((row, i) => row.map(() => costs[i])),
      neighbours.flat().map((j) => costs[j]),
      neighbours.flatMap(() => moves.map(([, chance]) => chance)),
    ),
    ...chancesFrom(range(all.length)),
    meanChange: overMoves((after, before) => Math.abs(after - before)),
    localOptima: optima.length,
    strictOptima: optima.filter((i) => neighbours[i].every((j) => costs[j] > costs[i])).length,
    meanOptimum: sign * mean(optima.map((i) => costs[i])),
    descentValue: sign * mean(ends.map((i) => costs[i])),
    descentLength: mean(range(all.length).map(lengthOf)),
    successRate: mean(ends.map((i) => Number(costs[i] === best))),
    largestBasin: Math.max(...optima.map((i) => ends.filter((end) => end === i).length)) / all.length,
  };
  const escape = (from, to) =>
    sum(
      neighbours[place.get(from.join())].flatMap((j, m) =>
        neighbours[j].map((k, l) => (ends[k] === place.get(to.join()) ? moves[m][1] * moves[l][1] : 0)),
      ),
    );
  const values = costs.map((cost) => sign * cost + 0);
  const levels = [...new Set(values)]
    .toSorted((a, b) => a - b)
    .map((value) => {
      const here = range(all.length).filter((i) => values[i] === value);
      return {
        value,
        share: here.length / all.length,
        optima: optima.filter((i) => values[i] === value).length,
        basin: mean(ends.map((i) => Number(values[i] === value))),
        ...chancesFrom(here),
      };
    });
  const basinOf = (optimum) => mean(ends.map((i) => Number(i === place.get(optimum.join()))));
  return { figures, escape, basinOf, values, levels };
}
