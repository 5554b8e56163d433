import type { AlgorithmDefinition } from "./model.js";

/** Keeps a mutant that is strictly better or, with `acceptTies`, no worse. */
export const onePlusOne: AlgorithmDefinition = {
  label: "(1+1)-EA",
  words: "the (1+1)-EA",
  python: { file: "one_plus_one" },
  slots: ["operator"],
  dependsOnLength: false,
  heeds: ["acceptTies"],
  *search(run, { operator, acceptTies = false }) {
    yield* run.startAtRandom();
    while (run.monitor.goesOn()) {
      const move = run.draw(operator);
      const change = run.changeOf(move) ?? (yield* run.ask(move));
      if (change < 0 || (acceptTies && change === 0)) run.take(move, change);
    }
  },
  searchInKernel: (kernel, monitor, { acceptTies = false }) =>
    monitor.inPieces(monitor.length, (piece) => kernel.climb(piece, acceptTies)),
  effort: (of, { operator }) => of.move(operator),
  endsAtLocalOptimum: ({ acceptTies }) => !acceptTies,
};
