// The Self-Tuning Lam schedule of Cicirello, Applied Sciences 11(21):9828, 2021.
import type { AlgorithmDefinition, Cooling, Wandering } from "./model.js";

/** The target acceptance rate is floor + height * base^(-(x - start) / (end - start)) within each phase. */
const PHASES = [
  { start: 0, end: 0.15, floor: 0.44, height: 0.56, base: 560 },
  { start: 0.15, end: 0.65, floor: 0.44, height: 0, base: 1 },
  { start: 0.65, end: 1, floor: 0, height: 0.44, base: 440 },
];

/** Unlike `**`, this has the same last bits on every version of Node, and a run can turn on them. */
function power(base: number, exponent: number): number {
  return Math.exp(exponent * Math.log(base));
}

function excessAt({ start, end, height, base }: (typeof PHASES)[number], progress: number): number {
  return height * power(base, -(progress - start) / (end - start));
}

/** Lam and Delosme's target acceptance rate, at a progress from 0 to 1. */
export function lamRate(progress: number): number {
  const phase = PHASES.find(({ end }) => progress <= end) ?? PHASES[2];
  return phase.floor + excessAt(phase, progress);
}

export function tuningMoves(evaluations: number): number {
  return Math.floor(evaluations / (evaluations >= 10_000 ? 1000 : 100));
}

/** The temperature and cooling factor at which moves like those seen are accepted at the target rate. */
export function tune(
  { noWorse, changed, totalChange }: Wandering,
  moves: number,
  evaluations: number,
): { temperature: number; factor: number } {
  if (moves === 0) return { temperature: 0.5, factor: 0.9 };
  const share = noWorse === moves ? moves / (moves + 1) : noWorse / moves;
  const typicalChange = changed === 0 ? 1 : totalChange / changed;
  const zeta = (rate: number): number =>
    -1 / Math.log(share < rate ? (rate - share) / (1 - share) : 0.001 / (1.001 - rate));
  const [now, later] = [1, 2].map((multiple) => zeta(lamRate((multiple * moves) / evaluations)));
  return { temperature: typicalChange * now, factor: power(later / now, 1 / moves) };
}

/** The phases that follow the tuning: the moves of each, and the one state, set to that phase's target. */
export function* phasesAfter(seen: Wandering, evaluations: number): Generator<[moves: number, cooling: Cooling]> {
  let done = tuningMoves(evaluations);
  const { temperature, factor } = tune(seen, done, evaluations);
  const [rate, weight] = [lamRate(done / evaluations), Math.min(0.2, 2 / (1 + evaluations / 100))];
  const cooling = { coldness: 1 / temperature, factor, rate, weight, floor: 0, excess: 0, decay: 1 };
  for (const phase of PHASES) {
    const until = Math.floor(phase.end * evaluations);
    cooling.floor = phase.floor;
    cooling.excess = excessAt(phase, done / evaluations);
    cooling.decay = power(phase.base, -1 / (evaluations * (phase.end - phase.start)));
    yield [until - done, cooling];
    done = until;
  }
}

/** Cools while more moves are accepted than the target asks, and warms otherwise. */
function adapt(cooling: Cooling, accepted: boolean): void {
  const { factor, weight } = cooling;
  cooling.rate = (1 - weight) * cooling.rate + (accepted ? weight : 0);
  cooling.excess *= cooling.decay;
  cooling.coldness *= cooling.rate > cooling.floor + cooling.excess ? 1 / factor : factor;
}

export const annealing: AlgorithmDefinition = {
  label: "Annealing",
  words: "annealing",
  python: { file: "annealing" },
  slots: ["operator"],
  dependsOnLength: true,
  heeds: [],
  *search(run, { operator }) {
    const { monitor, random } = run;
    yield* run.startAtRandom();
    const seen = { noWorse: 0, changed: 0, totalChange: 0 };
    for (let left = tuningMoves(monitor.length); left > 0 && monitor.goesOn(); left--) {
      const move = run.draw(operator);
      const change = run.changeOf(move) ?? (yield* run.ask(move));
      seen.noWorse += +(change <= 0);
      seen.changed += +(change !== 0);
      seen.totalChange += Math.abs(change);
      run.take(move, change);
    }
    for (const [moves, cooling] of phasesAfter(seen, monitor.length)) {
      for (let left = moves; left > 0 && monitor.goesOn(); left--) {
        const move = run.draw(operator);
        const change = run.changeOf(move) ?? (yield* run.ask(move));
        const accepted = change <= 0 || random.float() < Math.exp(-change * cooling.coldness);
        if (accepted) run.take(move, change);
        adapt(cooling, accepted);
      }
    }
  },
  searchInKernel(kernel, monitor) {
    const seen = { noWorse: 0, changed: 0, totalChange: 0 };
    monitor.inPieces(tuningMoves(monitor.length), (piece) => kernel.wander(piece, seen));
    for (const [moves, cooling] of phasesAfter(seen, monitor.length))
      monitor.inPieces(moves, (piece) => kernel.anneal(piece, cooling));
  },
  effort: (of, { operator }) => of.move(operator),
};
