// Brute force in the plainest terms. It shares no code with the library.

export const range = (n) => Array.from({ length: n }, (_, i) => i);
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const mean = (values) => sum(values) / values.length;

/** In lexicographic order. */
export function permutations(n) {
  const extend = (rest) =>
    rest.length === 0
      ? [[]]
      : rest.flatMap((first) => extend(rest.filter((other) => other !== first)).map((tail) => [first, ...tail]));
  return extend(range(n));
}

export function pearson(x, y, weights = x.map(() => 1)) {
  const average = (values) => sum(values.map((value, i) => value * weights[i])) / sum(weights);
  const [mx, my] = [average(x), average(y)];
  const moment = (a, ma, b, mb) => average(a.map((value, i) => (value - ma) * (b[i] - mb)));
  return moment(x, mx, y, my) / Math.sqrt(moment(x, mx, x, mx) * moment(y, my, y, my));
}

const pairs = (n) => range(n).flatMap((j) => range(j).map((i) => [i, j]));
const uniform = (moves) => moves.map((move) => [move, 1 / moves.length]);

function isOneCycle(p) {
  const moved = p.filter((element, i) => element !== i);
  let length = 1;
  for (let at = p[moved[0]]; moved.length > 0 && at !== moved[0]; at = p[at]) length++;
  return moved.length === length;
}

function cycleMoves(n, weightOfLength) {
  const lengths = range(n + 1).slice(2);
  const cycles = permutations(n).filter(isOneCycle);
  return lengths.flatMap((k) => {
    const chance = weightOfLength(k) / sum(lengths.map(weightOfLength));
    return chance === 0
      ? []
      : uniform(cycles.filter((p) => p.filter((element, i) => element !== i).length === k)).map(([move, share]) => [
          move,
          share * chance,
        ]);
  });
}

function blockMoves(n, isAllowed) {
  const p = range(n);
  const blocks = pairs(n + 1);
  return uniform(
    blocks.flatMap(([a, b]) =>
      blocks
        .filter(([c]) => isAllowed(b, c))
        .map(([c, d]) => [...p.slice(0, a), ...p.slice(c, d), ...p.slice(b, c), ...p.slice(a, b), ...p.slice(d)]),
    ),
  );
}

function orOptMoves(n) {
  const p = range(n);
  const lengths = [1, 2, 3].filter((length) => length < n);
  return lengths.flatMap((length) => {
    const places = range(n - length + 1);
    const moves = places.flatMap((from) => {
      const [block, rest] = [p.slice(from, from + length), p.toSpliced(from, length)];
      return places
        .filter((to) => to !== from)
        .flatMap((to) => [rest.toSpliced(to, 0, ...block), rest.toSpliced(to, 0, ...block.toReversed())]);
    });
    return uniform(moves).map(([move, share]) => [move, share / lengths.length]);
  });
}

function threeOptMoves(n) {
  const p = range(n);
  const bothWays = (block) => [block, block.toReversed()];
  const moves = pairs(n + 1).flatMap(([b, c]) =>
    range(b).flatMap((a) =>
      bothWays(p.slice(a, b))
        .flatMap((first) => bothWays(p.slice(b, c)).flatMap((second) => [first.concat(second), second.concat(first)]))
        .map((inside) => p.toSpliced(a, c - a, ...inside)),
    ),
  );
  return uniform(moves.filter((move) => move.join() !== p.join()));
}

/** Each move of an operator, as what it makes of the identity, with its probability. */
export function movesOf(name, n) {
  const parts = name.split("+");
  if (parts.length > 1)
    return parts.flatMap((part) => movesOf(part, n).map(([move, chance]) => [move, chance / parts.length]));
  const p = range(n);
  const [family, parameter] = name.split(":");
  const segment = (i, j, inside) => [...p.slice(0, i), ...inside, ...p.slice(j + 1)];
  const reversed = ([i, j]) => segment(i, j, p.slice(i, j + 1).toReversed());
  const definitions = {
    swap: () => uniform(pairs(n).map(([i, j]) => p.with(i, j).with(j, i))),
    insertion: () =>
      uniform(
        pairs(n).flatMap(([i, j]) => [p.toSpliced(i, 1).toSpliced(j, 0, i), p.toSpliced(j, 1).toSpliced(i, 0, j)]),
      ),
    reversal: () => uniform(pairs(n).map(reversed)),
    scramble: () =>
      pairs(n).flatMap(([i, j]) =>
        uniform(permutations(j - i + 1).slice(1)).map(([inside, share]) => [
          segment(
            i,
            j,
            inside.map((at) => at + i),
          ),
          share / pairs(n).length,
        ]),
      ),
    cycle: () => cycleMoves(n, (k) => (k <= Number(parameter) ? 1 : 0)),
    "cycle-alpha": () => cycleMoves(n, (k) => Number(parameter) ** k),
    "adjacent-swap": () => uniform(range(n - 1).map((i) => reversed([i, i + 1]))),
    "prefix-reversal": () => uniform(range(n - 1).map((i) => reversed([0, i + 1]))),
    "block-move": () => blockMoves(n, (end, start) => start === end),
    "block-interchange": () => blockMoves(n, (end, start) => start >= end),
    "or-opt": () => orOptMoves(n),
    "three-opt": () => threeOptMoves(n),
  };
  return definitions[family]();
}

export const applied = (p, move) => move.map((source) => p[source]);

/** The fewest moves to each permutation from the nearest start, keyed by `join()`. */
export function editDistances(name, starts) {
  const moves = movesOf(name, starts[0].length);
  const distances = new Map(starts.map((p) => [p.join(), 0]));
  const queue = [...starts];
  for (const p of queue) {
    for (const [move] of moves) {
      const next = applied(p, move);
      if (distances.has(next.join())) continue;
      distances.set(next.join(), distances.get(p.join()) + 1);
      queue.push(next);
    }
  }
  return distances;
}

/** Whether counts fit their chances, by a chi-squared bound that chance alone passes all but once in 30,000 times. */
export function fitsDistribution(draws, chances) {
  const counts = new Map();
  for (const draw of draws) counts.set(draw, (counts.get(draw) ?? 0) + 1);
  if ([...counts.keys()].some((draw) => !chances.has(draw))) return false;
  const statistic = sum(
    [...chances].map(
      ([draw, chance]) => ((counts.get(draw) ?? 0) - chance * draws.length) ** 2 / (chance * draws.length),
    ),
  );
  const freedom = chances.size - 1;
  return statistic <= freedom * (1 - 2 / (9 * freedom) + 4 * Math.sqrt(2 / (9 * freedom))) ** 3;
}
