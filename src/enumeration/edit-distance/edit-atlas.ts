import type { Tier } from "../../engine/tier.js";
import { freemem } from "node:os";
import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import { InputError } from "../../support/errors.js";
import { createAtlas, entriesOf, frontierKernel, UNREACHED } from "../../kernel/frontier-kernel.js";
import type { Memory } from "../../kernel/wasm.js";
import type { MoveListing, OperatorModel } from "../../operators/model.js";
import { distinctMoves } from "../../operators/move-set.js";
import { TAIL } from "../../permutation/blocks.js";
import { factorial } from "../../permutation/counting.js";
import { unrank } from "../../permutation/rank.js";
import { LONGEST_ATLAS, AtlasLayout } from "../../permutation/atlas-layout.js";
import { bytesInWords } from "../../support/words.js";

const MOST_MOVES = 200_000;

/** Refuses, before anything is allocated, a search over ranks that cannot be done. */
export function searchableMoves({ name, listing, parts }: OperatorModel, n: number): MoveListing {
  if (!listing) {
    const unlisted = parts?.find((part) => !part.listing)?.name ?? name;
    throw new InputError(`${unlisted} does not list its moves, which the search needs. Give it a moves(n) function.`);
  }
  const need = `Searching ${name} at n = ${n} needs a byte for each permutation: ${bytesInWords(factorial(n))}`;
  if (n > LONGEST_ATLAS) throw new InputError(`${need}. The table holds up to n = ${LONGEST_ATLAS}; take a smaller n.`);
  const room = Math.min(freemem(), process.constrainedMemory() || Infinity);
  if (n === LONGEST_ATLAS && process.platform === "linux" && factorial(n) > room) {
    throw new InputError(`${need}, and ${bytesInWords(room)} is free. Take a smaller n.`);
  }
  if (listing.count(n) > MOST_MOVES)
    throw new InputError(`${name} has over ${MOST_MOVES} moves at n = ${n}, too many to search. Take a smaller n.`);
  return listing;
}

/** The plain twin of the kernel: breadth-first search, one permutation at a time. */
function searchPlainly(entries: Uint8Array, layout: AtlasLayout, moves: readonly Int32Array[]): void {
  const p = new Int32Array(layout.n);
  for (let level = 0; level < UNREACHED - 1 && entries.includes(level); level++) {
    for (let index = entries.indexOf(level); index >= 0; index = entries.indexOf(level, index + 1)) {
      layout.permutationAt(index, p);
      for (const destinations of moves) {
        const before = layout.indexOf(destinations.map((position) => p[position]));
        if (entries[before] === UNREACHED) entries[before] = level + 1;
      }
    }
  }
}

interface SweepInput {
  readonly memory: Memory;
  readonly n: number;
  readonly moves: readonly Int32Array[];
  readonly settled: number;
}

/** Each unit gives its greatest entry, and a sum that falls whenever an entry does. */
export const sweep: Task<SweepInput, { greatest: number; sum: number }> = {
  url: import.meta.url,
  name: "sweep",
  prepare({ memory, n, moves, settled }) {
    const layout = new AtlasLayout(n);
    const lowerUnit = frontierKernel(memory, layout, moves);
    const { buffer, byteOffset } = entriesOf(memory, layout);
    return Promise.resolve((unit) => {
      const greatest = lowerUnit(unit, settled);
      const words = new Uint32Array(buffer, byteOffset + unit * layout.unitSize, layout.unitSize / 4);
      let sum = 0;
      for (let i = 0; i < words.length; i++) sum += words[i];
      return { greatest, sum };
    });
  },
};

/**
 * The fewest moves from every permutation to the nearest of `targets`, given by rank. Each sweep
 * completes at least one more level of a breadth-first search from all the targets at once.
 */
export async function buildEditAtlas(
  operator: OperatorModel,
  n: number,
  targets: ArrayLike<number>,
  tier: Tier,
  runner: Runner,
): Promise<Memory> {
  const moves = distinctMoves(searchableMoves(operator, n), n).map(({ destinations }) => destinations);
  const layout = new AtlasLayout(n);
  const memory = createAtlas(layout);
  const entries = entriesOf(memory, layout);
  const p = new Int32Array(n);
  for (let i = 0; i < targets.length; i++) entries[layout.indexOf(unrank(targets[i], p))] = 0;

  if (tier === "kernel" && n >= TAIL) {
    const shape = {
      task: sweep,
      units: layout.units,
      workPerUnit: layout.unitSize,
      noun: "permutations",
    };
    let before: number[] = [];
    for (let level = 1; ; level++) {
      const label = `${operator.name}, n = ${n}: search sweep ${level}`;
      const units = await runner.run({
        ...shape,
        label,
        input: { memory, n, moves, settled: level },
        brief: layout.size * moves.length < 4e7,
      });
      const sums = units.map(({ sum }) => sum);
      const previous = before;
      if (units.every(({ greatest }) => greatest <= level + 1) || sums.every((sum, unit) => sum === previous[unit]))
        break;
      before = sums;
    }
  } else {
    searchPlainly(entries, layout, moves);
  }
  if (entries.includes(UNREACHED - 1)) {
    throw new InputError(
      `${operator.name} needs over ${UNREACHED - 2} moves at n = ${n}, more than the table holds. Take a smaller n.`,
    );
  }
  return memory;
}
