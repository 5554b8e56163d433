// An operator's distinct neighbours, numbered so that any one can be made without storing the others.
import { binomial, factorial } from "../permutation/counting.js";
import { total } from "../stats/summary.js";
import { partsOf } from "./mix.js";
import type { MoveListing, OperatorModel } from "./model.js";
import { LISTED, Move } from "./move.js";
import { hasArrangement, type Pattern, setPatterned } from "./patterns.js";

/** More are not listed. It keeps their numbers within 31 bits. */
export const MOST_NEIGHBOURS = 1e9;

/** Moves that are numbered from 0. */
interface Family {
  readonly count: number;
  set(move: Move, index: number): void;
}

const GUIDE_BITS = 10;

/** The k-element subsets of 0 to n - 1, numbered in the combinatorial number system. */
class Subsets {
  /** Row i has C(c, i + 1) for c from 0 to n. */
  private readonly binomials: Int32Array;
  /** For each row, where to start looking for a number, by its bits above that row's shift. */
  private readonly guides: Int32Array;
  private readonly shifts: Int32Array;

  constructor(
    private readonly n: number,
    private readonly k: number,
  ) {
    const binomials = (this.binomials = new Int32Array(k * (n + 1)));
    [this.guides, this.shifts] = [new Int32Array(k << GUIDE_BITS), new Int32Array(k)];
    for (let i = 0; i < k; i++) {
      const [first, last] = [i * (n + 1), i * (n + 1) + n];
      for (let at = first; at < last; at++)
        binomials[at + 1] = Math.min(MOST_NEIGHBOURS, binomials[at] + (i > 0 ? binomials[at - n - 1] : 1));
      const shift = (this.shifts[i] = Math.max(0, 32 - Math.clz32(binomials[last]) - GUIDE_BITS));
      for (let bits = 0, at = first; bits << shift < binomials[last]; bits++) {
        while (binomials[at + 1] <= bits << shift) at++;
        this.guides[(i << GUIDE_BITS) + bits] = at;
      }
    }
  }

  /** Writes one in ascending order. */
  write(index: number, into: Int32Array): void {
    const { binomials, guides, shifts } = this;
    for (let i = this.k - 1; i > 0; i--) {
      let at = guides[(i << GUIDE_BITS) + (index >> shifts[i])];
      while (binomials[at + 1] <= index) at++;
      into[i] = at - i * (this.n + 1);
      index -= binomials[at];
    }
    into[0] = index;
  }
}

function familyOfPattern({ turns, least, open }: Pattern, n: number): Family {
  // The open lengths and what follows the blocks share the spare positions: stars and bars.
  const places = n - total(least) + open.length;
  if (places < open.length) return { count: 0, set() {} };
  const [subsets, bars, lengths] = [new Subsets(places, open.length), new Int32Array(4), Int32Array.from(least)];
  return {
    count: binomial(places, open.length),
    set(move, index) {
      subsets.write(index, bars);
      for (let i = 0, from = 0; i < open.length; from = bars[i++] + 1)
        lengths[open[i]] = least[open[i]] + bars[i] - from;
      setPatterned(move, turns, lengths);
    },
  };
}

function familyOfCycles(k: number, n: number): Family {
  const [subsets, orders] = [new Subsets(n, k), factorial(k - 1) | 0];
  return {
    count: binomial(n, k) * factorial(k - 1),
    set(move, index) {
      const { positions } = move;
      const subset = (index / orders) | 0;
      subsets.write(subset, positions);
      for (let choices = k - 1, order = index - subset * orders; choices > 1; choices--) {
        const rest = (order / choices) | 0;
        const held = positions[choices - 1];
        positions[choices - 1] = positions[order - rest * choices];
        positions[order - rest * choices] = held;
        order = rest;
      }
      move.setCycle(k);
    },
  };
}

/** The number of elements that an arrangement moves, if they form one cycle. */
function cycleLengthOf(arrangement: Int32Array): number {
  let [moved, last, length] = [0, 0, 1];
  for (let i = 0; i < arrangement.length; i++) {
    if (arrangement[i] === i) continue;
    moved++;
    last = i;
  }
  for (let i = arrangement[last]; i !== last; i = arrangement[i]) length++;
  return length === moved ? length : Infinity;
}

/** What plug-ins list, but for moves that change nothing, repeats and those that `isKnown`. */
function familyOfListings(listings: MoveListing[], n: number, isKnown: (arrangement: Int32Array) => boolean): Family {
  const [byText, listed] = [new Map<string, Int32Array>(), new Move(n)];
  for (const listing of listings)
    listing.forEach(n, listed, () => {
      const arrangement = listed.toArrangement(n);
      if (listed.size > 0 && !isKnown(arrangement)) byText.set(arrangement.join(), arrangement);
    });
  const arrangements = [...byText.values()];
  return { count: arrangements.length, set: (move, index) => move.setArrangement(arrangements[index]) };
}

/** A pattern's move leaves at most the middle of each reversed block in place, unless it exchanges equal blocks. */
const MOST_UNMOVED = 2;

export class Neighbourhood {
  /** The distinct neighbours. */
  readonly size: number;
  /** The numbers that stand for them. A few more, where a pattern and the cycles have a move in common. */
  readonly indices: number;
  private readonly families: Family[];
  private readonly counts: Int32Array;
  private readonly arrangement: Int32Array;

  constructor(
    n: number,
    patterns: readonly Pattern[],
    private readonly longestCycle: number,
    others: readonly Family[],
  ) {
    this.arrangement = new Int32Array(longestCycle + MOST_UNMOVED);
    this.families = [...patterns.map((pattern) => familyOfPattern(pattern, n)), ...others];
    this.families.sort((a, b) => b.count - a.count);
    this.counts = Int32Array.from(this.families, ({ count }) => count);
    this.size = this.indices = total(this.families.map(({ count }) => count));
    // A move that is also a cycle is short, and is one wherever it starts.
    const longestSpan = longestCycle > 2 ? Math.min(n, longestCycle + MOST_UNMOVED) : 0;
    for (let span = 3; span <= longestSpan; span++) {
      const move = new Move(span);
      for (const family of patterns.map((pattern) => familyOfPattern(pattern, span)))
        for (let index = 0; index < family.count; index++) {
          family.set(move, index);
          if (this.isAlsoCycle(move) && move.end - move.start === span) this.size -= n - span + 1;
        }
    }
  }

  /** Sets the move with that number, or returns false if another number stands for it. */
  set(move: Move, index: number): boolean {
    const { families, counts } = this;
    let family = 0;
    while (index >= counts[family]) index -= counts[family++];
    families[family].set(move, index);
    return this.longestCycle <= 2 || !this.isAlsoCycle(move);
  }

  private isAlsoCycle(move: Move): boolean {
    const { arrangement } = this;
    if (move.kind === LISTED || move.end - move.start > arrangement.length) return false;
    move.list();
    for (let i = 0; i < arrangement.length; i++) arrangement[i] = i < move.size ? move.sources[i] - move.start : i;
    return cycleLengthOf(arrangement) <= this.longestCycle;
  }
}

function build(operator: OperatorModel, n: number): Neighbourhood | undefined {
  const parts = [...new Set(partsOf(operator))];
  const listings = parts.flatMap(({ plugin, listing }) => (plugin && listing) || []);
  if (parts.some(({ plugin, listing, patterns }) => (plugin ? !listing || listing.count(n) === Infinity : !patterns)))
    return undefined;
  const patterns = [...new Set(parts.flatMap((part) => part.patterns ?? []))];
  const longestCycle = Math.min(n, Math.max(...parts.map(({ cycleLength }) => cycleLength?.kmax ?? 0)));
  const others: Family[] = [];
  for (let k = 3; k <= longestCycle; k++) {
    others.push(familyOfCycles(k, n));
    if (others[k - 3].count > MOST_NEIGHBOURS) return undefined;
  }
  const move = new Move(n);
  const isBuiltIn = (arrangement: Int32Array): boolean =>
    cycleLengthOf(arrangement) <= longestCycle ||
    patterns.some((pattern) => hasArrangement(pattern, arrangement, move));
  others.push(familyOfListings(listings, n, isBuiltIn));
  const neighbourhood = new Neighbourhood(n, patterns, longestCycle, others);
  return neighbourhood.indices <= MOST_NEIGHBOURS ? neighbourhood : undefined;
}

const lastBuilt = new WeakMap<OperatorModel, { n: number; neighbourhood?: Neighbourhood }>();

/** Undefined where a part of the operator cannot list its neighbours, or they are too many. */
export function neighbourhoodOf(operator: OperatorModel, n: number): Neighbourhood | undefined {
  if (lastBuilt.get(operator)?.n !== n) lastBuilt.set(operator, { n, neighbourhood: build(operator, n) });
  return lastBuilt.get(operator)?.neighbourhood;
}
