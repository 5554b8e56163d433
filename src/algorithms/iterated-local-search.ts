// Iterated local search. A descent tries neighbours and keeps each that is strictly better. Its end becomes the home if
// it is no worse than the home, and the next descent starts three random moves of the kick away from the home.
//
// Which operators list their neighbours: every built-in one but scramble and cycle-alpha, whose neighbours grow like
// n!; a plug-in with `moves`; and a mix of such parts, which has the union of theirs. They are tried in one shuffled
// order, which the run keeps and goes round, and a descent ends when a whole round has failed.
//
// Any other operator or mix, and any with over 10^9 neighbours, descends by its own random moves. Such a descent ends
// when n^2 of them have failed in a row.
//
// Each neighbour tried is one evaluation, and so is each kicked start. As in the other algorithms, the first start is not.
import type { OperatorModel } from "../operators/model.js";
import { Move } from "../operators/move.js";
import { type Neighbourhood, neighbourhoodOf } from "../operators/neighbourhood.js";
import type { Random } from "../random/random.js";
import type { AlgorithmDefinition, Descents } from "./model.js";
import { Round } from "./round.js";

const MOVES_OF_A_KICK = 3;
/** Roughly, for the cost model. */
const ROUNDS_OF_A_DESCENT = 2;

const patienceOf = (neighbourhood: Neighbourhood | undefined, n: number): number => neighbourhood?.size ?? n * n;

function descentsOf(operator: OperatorModel, n: number, random: Pick<Random, "int">): Descents {
  const neighbourhood = neighbourhoodOf(operator, n);
  const round = neighbourhood && new Round(neighbourhood, random);
  return { round, patience: patienceOf(neighbourhood, n), movesOfKick: MOVES_OF_A_KICK };
}

export const iteratedLocalSearch: AlgorithmDefinition = {
  label: "Iterated local search",
  words: "iterated local search",
  python: { file: "local_search" },
  slots: ["operator"],
  dependsOnLength: false,
  heeds: ["kick"],
  race: { weight: 0.5 },
  *search(run, { operator, kick = operator }) {
    yield* run.startAtRandom();
    const { position, random, monitor } = run;
    const { p } = position;
    const { round, patience, movesOfKick } = descentsOf(operator, p.length, random);
    const [move, home, kicked] = [new Move(p.length), p.slice(), p.slice()];
    let [homeCost, failures] = [Infinity, 0];
    while (monitor.goesOn()) {
      if (failures < patience) {
        if (round) round.next(move);
        else operator.draw(move, p, random);
        const change = run.changeOf(move) ?? (yield* run.ask(move));
        if (change < 0) run.take(move, change);
        failures = change < 0 ? 0 : failures + 1;
        continue;
      }
      if (position.isNoWorseThan(homeCost)) {
        home.set(p);
        homeCost = position.cost;
      }
      kicked.set(home);
      for (let i = 0; i < movesOfKick; i++) {
        kick.draw(move, kicked, random);
        move.apply(kicked);
      }
      yield* run.startAt(kicked);
      failures = 0;
    }
  },
  searchInKernel(kernel, monitor, { operator }) {
    kernel.beginDescents((n, random) => descentsOf(operator, n, random));
    monitor.inPieces(monitor.length, (piece) => kernel.descend(piece));
  },
  effort(of, { operator }) {
    const neighbourhood = neighbourhoodOf(operator, of.n);
    const descent = 1 + ROUNDS_OF_A_DESCENT * patienceOf(neighbourhood, of.n);
    return (neighbourhood ? of.neighbour(neighbourhood) : of.move(operator)) + of.restart / descent;
  },
};
