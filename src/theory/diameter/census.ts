import type { DistanceModel } from "../../distances/model.js";
import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import { packDistance, type PortableDistance, unpackDistance } from "../../readers/portable.js";
import { entriesOf, UNREACHED } from "../../kernel/frontier-kernel.js";
import type { Memory } from "../../kernel/wasm.js";
import type { OperatorModel } from "../../operators/model.js";
import { factorial } from "../../permutation/counting.js";
import { classSize, type CycleType, cycleTypeOf, cycleTypes, representative } from "../../permutation/cycle-types.js";
import { forEachArrangement } from "../../permutation/heap.js";
import { identity } from "../../permutation/permutation.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { searchCycleTypes } from "../../enumeration/edit-distance/cycle-type-search.js";
import { buildEditAtlas } from "../../enumeration/edit-distance/edit-atlas.js";

/** A permutation whose distance from the identity is not the fewest moves that sort it. */
export interface Counterexample {
  permutation: number[];
  distance: number;
  editDistance: number;
}

/** What a search of all permutations of one length found. */
export interface Census {
  /** Permutations at edit distance 0, 1 and so on. */
  counts: number[];
  farthest: number[];
  /** For each distance, a mismatch of the fewest moves; null if there is none, undefined if that is not known. */
  mismatches: (Counterexample | null | undefined)[];
}

/** Keeps, for each distance, the first mismatch of the least edit distance. */
class MismatchFinder {
  readonly found: (Counterexample | null)[];
  /** A permutation that needs this many moves or more can no longer matter. */
  limit: number;
  private readonly meters: ((p: Int32Array, q: Int32Array) => number)[];
  private readonly sorted: Int32Array;

  constructor(distances: readonly DistanceModel[], n: number) {
    this.found = distances.map(() => null);
    this.limit = distances.length > 0 ? UNREACHED : 0;
    this.meters = distances.map((distance) => distance.meter(n));
    this.sorted = identity(n);
  }

  check(p: Int32Array, editDistance: number): void {
    for (let i = 0; i < this.meters.length; i++) {
      if (editDistance >= (this.found[i]?.editDistance ?? UNREACHED)) continue;
      const distance = this.meters[i](p, this.sorted);
      if (distance === editDistance) continue;
      this.found[i] = { permutation: Array.from(p), distance, editDistance };
      this.limit = Math.max(...this.found.map((mismatch) => mismatch?.editDistance ?? UNREACHED));
    }
  }
}

export const unitCensus: Task<{ memory: Memory; n: number; distances: PortableDistance[] }, Census> = {
  url: import.meta.url,
  name: "unitCensus",
  async prepare({ memory, n, distances }) {
    const layout = new AtlasLayout(n);
    const models = await Promise.all(distances.map(unpackDistance));
    const p = new Int32Array(n);
    return (unit) => {
      const start = unit * layout.unitSize;
      const entries = entriesOf(memory, layout).subarray(start, start + layout.unitSize);
      const counts = new Int32Array(UNREACHED + 1);
      const finder = new MismatchFinder(models, n);
      for (let i = 0; i < entries.length; i++) {
        counts[entries[i]]++;
        if (entries[i] < finder.limit) finder.check(layout.permutationAt(start + i, p), entries[i]);
      }
      const greatest = counts.subarray(0, UNREACHED).findLastIndex(Boolean);
      const farthest = greatest < 0 ? [] : Array.from(layout.permutationAt(start + entries.indexOf(greatest)));
      return { counts: Array.from(counts.subarray(0, greatest + 1)), farthest, mismatches: finder.found };
    };
  },
};

async function censusOfRanks(
  operator: OperatorModel,
  n: number,
  distances: readonly DistanceModel[],
  runner: Runner,
): Promise<Census> {
  const memory = await buildEditAtlas(operator, n, [0], "kernel", runner);
  const { units, unitSize, size } = new AtlasLayout(n);
  const input = { memory, n, distances: distances.map((distance) => packDistance(distance, operator)) };
  const label = `${operator.name}, n = ${n}: counting`;
  const parts = await runner.run({
    label,
    task: unitCensus,
    input,
    units,
    workPerUnit: unitSize,
    noun: "permutations",
    brief: size < 1e5,
  });
  const deepest = parts.reduce((most, part) => (part.counts.length > most.counts.length ? part : most));
  return {
    counts: deepest.counts.map((_, level) => parts.reduce((sum, { counts }) => sum + (counts[level] ?? 0), 0)),
    farthest: deepest.farthest,
    mismatches: distances.map(
      (_, i) =>
        parts
          .flatMap(({ mismatches }) => mismatches[i] ?? [])
          .toSorted((a, b) => a.editDistance - b.editDistance)
          .at(0) ?? null,
    ),
  };
}

/** Up to here, a distance that does not follow the cycle type is checked on every permutation. */
const LONGEST_FULL_CHECK = 8;

function censusOfTypes(isMove: (type: CycleType) => boolean, n: number, distances: readonly DistanceModel[]): Census {
  const atlas = searchCycleTypes(n, isMove);
  const counts: number[] = Array.from({ length: Math.max(...Object.values(atlas)) + 1 }, () => 0);
  const finder = new MismatchFinder(distances, n);
  let farthest: number[] = [];
  for (const type of cycleTypes(n)) {
    const level = atlas[type.join()];
    counts[level] += Number(classSize(type));
    finder.check(representative(type), level);
    if (level === counts.length - 1 && farthest.length === 0) farthest = Array.from(representative(type));
  }
  const followsType = distances.map(({ definition }) => definition?.family === "cycle-type");
  if (n <= LONGEST_FULL_CHECK && followsType.includes(false)) {
    const p = identity(n);
    forEachArrangement(p, n, () => finder.check(p, atlas[cycleTypeOf(p).join()]));
  }
  return {
    counts,
    farthest,
    mismatches: finder.found.map(
      (mismatch, i) => mismatch ?? (followsType[i] || n <= LONGEST_FULL_CHECK ? null : undefined),
    ),
  };
}

/** Searches cycle operators over cycle types, and the others over ranks. */
export async function takeCensus(
  operator: OperatorModel,
  n: number,
  distances: readonly DistanceModel[],
  runner: Runner,
): Promise<Census & { unreachable: number }> {
  const isMove = operator.isMoveType;
  const census = isMove ? censusOfTypes(isMove, n, distances) : await censusOfRanks(operator, n, distances, runner);
  return { ...census, unreachable: census.counts.reduce((left, count) => left - count, factorial(n)) };
}
