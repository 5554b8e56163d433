import type { AlgorithmDefinition } from "./model.js";

/** Keeps a mutant that is strictly better or, with `acceptTies`, no worse. */
export const onePlusOne: AlgorithmDefinition = {
  label: "(1+1)-EA",
  words: "the (1+1)-EA",
  slots: ["operator"],
  dependsOnLength: false,
  heedsAcceptTies: true,
  search(start, readings, acceptTies) {
    const run = start.quick();
    return readings.map((reading, i) => {
      run.climb(reading - (readings[i - 1] ?? 0), acceptTies);
      return run.best();
    });
  },
};
