import { describe, expect, it } from "vitest";
import { mixOf } from "../../src/operators/mix.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { createXoshiro } from "../../src/random/random.js";
import { Searcher } from "../../src/search/searcher.js";
import { instance } from "../support/instances.js";
import { permutations, range } from "../support/oracle.js";
import { runAlone } from "../support/runs.js";

/** A kick whose three moves can be foreseen. */
const kick = operatorModel({ mutate: (p) => void p.push(p.shift()) });
const kicked = (p) => [...p.slice(3), ...p.slice(0, 3)];
/** Rugged, and full of ties. */
const rugged = (p) => p.reduce((sum, element, i) => sum + ((element * element * (i + 3) + i * element) % 5), 0);

/** A run on a user's objective, and every permutation that it evaluated before the last look at its result. */
function watched(n, evaluate, operator, evaluations, asBatches = false) {
  const seen = [];
  const model = problemModel({ n, sense: "min", evaluate });
  const value = (p) => (seen.push([...p]), evaluate([...p]));
  const problem = { ...model, value, ...(asBatches && { values: (rows) => [value(rows)] }) };
  const end = runAlone(new Searcher(problem), { algorithm: "ils", operator, kick }, [evaluations], createXoshiro(1));
  return { end, seen: seen.slice(0, end.evaluations + 1) };
}

/** Follows the definition through what was evaluated. Gives the moves tried, and each restart beside the one due. */
function replay([start, ...later], evaluate, patience) {
  const [moves, restarts, due] = [[], [], []];
  let [here, home, failures] = [start, undefined, 0];
  for (const p of later) {
    if (failures === patience) {
      if (!home || evaluate(here) <= evaluate(home)) home = here;
      restarts.push(p);
      due.push(kicked(home));
      [here, failures] = [p, 0];
      continue;
    }
    moves.push(p.map((element) => here.indexOf(element)));
    [here, failures] = evaluate(p) < evaluate(here) ? [p, 0] : [here, failures + 1];
  }
  return { moves, restarts, due };
}

describe("iterated local search", () => {
  it.each([false, true])("goes round the swaps in one order, and kicks its home (as batches: %s)", (asBatches) => {
    const { end, seen } = watched(7, rugged, operatorModel("swap"), 2000, asBatches);
    const { moves, restarts, due } = replay(seen, rugged, 21);
    expect(restarts.length).toBeGreaterThan(20);
    expect(restarts).toEqual(due);
    expect(new Set(moves.map(String)).size).toBe(21);
    expect(moves.every((move) => move.filter((source, i) => source !== i).length === 2)).toBe(true);
    expect(moves.slice(21)).toEqual(moves.slice(0, -21));
    expect(end.values).toEqual([Math.min(...seen.map(rugged))]);
  });

  it.each([
    ["scramble", operatorModel("scramble")],
    ["a mix with a plug-in that lists no moves", mixOf([operatorModel("swap"), kick])],
  ])("ends a descent by %s after n^2 failures", (_name, operator) => {
    const { restarts, due } = replay(watched(7, rugged, operator, 2000).seen, rugged, 49);
    expect(restarts.length).toBeGreaterThan(10);
    expect(restarts).toEqual(due);
  });

  it("moves its home across a flat landscape", () => {
    const { seen } = watched(7, () => 1, operatorModel("adjacent-swap"), 49);
    const starts = seen.filter((_, i) => i % 7 === 0);
    expect(starts.slice(1)).toEqual(starts.slice(0, -1).map(kicked));
  });

  it("only kicks where there are no neighbours, and ends", () => {
    const { end, seen } = watched(5, rugged, operatorModel({ mutate() {}, moves: () => [] }), 50);
    const { restarts, due } = replay(seen, rugged, 0);
    expect([end.evaluations, restarts.length]).toEqual([50, 50]);
    expect(restarts).toEqual(due);
  });

  it.each([2, 3, 4, 6])("finds the optimum of brute force at n = %d, and reads a run as a shorter one ends", (n) => {
    const problem = problemModel(instance("qap", n));
    const optimum = Math.min(...permutations(n).map((p) => problem.value(Int32Array.from(p))));
    const readings = range(40).map((i) => 1 + i ** 2 + i ** 3);
    for (const operator of ["insertion", "three-opt+cycle:3", "cycle-alpha:0.5"].map(operatorModel)) {
      const setUp = { algorithm: "ils", operator, kick: operatorModel("scramble") };
      const valuesAt = (lengths) => runAlone(new Searcher(problem), setUp, lengths, createXoshiro(n)).values;
      const values = valuesAt(readings);
      expect(values.at(-1)).toBe(optimum);
      expect(values.slice(0, 6)).toEqual(readings.slice(0, 6).flatMap((length) => valuesAt([length])));
    }
  });
});
