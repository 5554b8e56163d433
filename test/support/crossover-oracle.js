// Each crossover as its definition reads, with every draw enumerated. Nothing here comes from src/.
import { permutations, range } from "./oracle.js";

const between = (i, j) => range(Math.abs(i - j) + 1).map((k) => Math.min(i, j) + k);
const evenly = (draws) => draws.map((draw) => [draw, 1 / draws.length]);
const ends = (n) => range(n).flatMap((i) => range(n).map((j) => [i, j]));
const independent = (n) => evenly(ends(n).map(([i, j]) => between(i, j)));
const distinct = (n) => evenly(ends(n).flatMap(([i, j]) => (i < j ? [between(i, j)] : [])));
const subsets = (chance) => (n) =>
  range(2 ** n)
    .map((bits) => range(n).filter((k) => (bits >> k) & 1))
    .map((chosen) => [chosen, chance ** chosen.length * (1 - chance) ** (n - chosen.length)]);
const rotated = (p, by) => [...p.slice(by), ...p.slice(0, by)];

function filled(a, b, kept) {
  const rest = b.filter((element) => !kept.includes(a.indexOf(element)));
  return a.map((element, k) => (kept.includes(k) ? element : rest.shift()));
}

function filledRound(a, b, kept) {
  const [n, after] = [a.length, kept.at(-1) + 1];
  const keptThen = kept.map((k) => k + n - after);
  return rotated(filled(rotated(a, after), rotated(b, after), keptThen), n - after);
}

const matched = (a, b, chosen) =>
  chosen.reduce((child, k) => child.with(child.indexOf(b[k]), child[k]).with(k, b[k]), a);

function cycled(a, b, [start]) {
  const cycle = new Set([start]);
  for (const k of cycle) cycle.add(a.indexOf(b[k]));
  return a.map((element, k) => (cycle.has(k) ? b[k] : element));
}

const merged = (a, b, steps) =>
  a.reduce((child, _, k) => [...child, (steps.includes(k) ? b : a).find((element) => !child.includes(element))], []);

function seated(a, b, preferB, order = range(a.length)) {
  const child = a.map(() => null);
  for (const isFirst of [true, false])
    for (const element of order) {
      const place = (preferB.includes(element) === isFirst ? b : a).indexOf(element);
      if (child[place] === null && !child.includes(element)) child[place] = element;
    }
  const rest = order.filter((element) => !child.includes(element));
  return child.map((element) => element ?? rest.shift());
}

/** Every way to finish a child, with its chance. */
function tours(a, b, child, enhanced) {
  const unused = (elements) => elements.filter((element) => !child.includes(element));
  if (unused(a).length === 0) return [[child, 1]];
  const beside = (p, element) => [p.at(p.indexOf(element) - 1), p[(p.indexOf(element) + 1) % p.length]];
  const neighbours = (element) => [...new Set([...beside(a, element), ...beside(b, element)])];
  const left = (element) => unused(neighbours(element)).length;
  const loneliest = (elements) => elements.filter((element) => left(element) === Math.min(...elements.map(left)));
  const here = child.at(-1);
  const shared = beside(a, here).filter((element) => beside(b, here).includes(element));
  const next = [
    enhanced && neighbours(here).length === 3 ? unused(shared) : [],
    loneliest(unused(neighbours(here))),
    enhanced ? loneliest(unused(a)) : unused(a),
  ].find(({ length }) => length > 0);
  return next.flatMap((element) =>
    tours(a, b, [...child, element], enhanced).map(([tour, chance]) => [tour, chance / next.length]),
  );
}

/** The draws at a length, with their chances, and the first child of one. */
export const FROM_ONE_DRAW = {
  ox: [distinct, filledRound],
  nwox: [distinct, filled],
  uobx: [subsets(1 / 2), filled],
  pmx: [distinct, matched],
  upmx: [subsets(1 / 3), matched],
  cx: [(n) => evenly(range(n).map((k) => [k])), cycled],
  pbx: [subsets(1 / 2), seated],
  ppx: [independent, merged],
  uppx: [subsets(1 / 2), merged],
  none: [() => [[[], 1]], (a) => a],
};

/** Every outcome as [first child, second child, chance]. One may be listed several times. */
export function outcomesOf(name, a, b) {
  if (name === "er" || name === "eer") {
    const from = (parent) =>
      evenly(name === "er" ? parent : [parent[0]]).flatMap(([start, share]) =>
        tours(a, b, [start], name === "eer").map(([tour, chance]) => [tour, share * chance]),
      );
    const seconds = from(b);
    return from(a).flatMap(([first, p]) => seconds.map(([second, q]) => [first, second, p * q]));
  }
  const [draws, childOf] = FROM_ONE_DRAW[name];
  return evenly(name === "pbx" ? permutations(a.length) : [undefined]).flatMap(([order, share]) =>
    draws(a.length).map(([draw, chance]) => [childOf(a, b, draw, order), childOf(b, a, draw, order), share * chance]),
  );
}

/** The features of a permutation, each as a word. */
export const FEATURES_OF = {
  position: (p) => p.map((element, k) => `${element} ${k}`),
  adjacency: (p) => p.map((element, k) => `${Math.min(p.at(k - 1), element)} ${Math.max(p.at(k - 1), element)}`),
  direction: (p) => p.map((element, k) => `${p.at(k - 1)} ${element}`),
  order: (p) => p.flatMap((element, k) => p.slice(k + 1).map((later) => `${element} ${later}`)),
};

export function newFeatures(feature, a, b, child) {
  const inherited = new Set([a, b].flatMap(FEATURES_OF[feature]));
  return FEATURES_OF[feature](child).filter((word) => !inherited.has(word)).length;
}
