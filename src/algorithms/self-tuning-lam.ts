// The Self-Tuning Lam schedule of Cicirello, Applied Sciences 11(21):9828, 2021.
import type { AlgorithmDefinition } from "./model.js";
import type { Cooling, Run, Wandering } from "./run.js";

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

/** One run of simulated annealing whose length is the last of `readings`. `read` is called at each of them. */
export function runAnnealing(run: Run, readings: readonly number[], read: () => void): void {
  const evaluations = readings[readings.length - 1];
  const tuning = tuningMoves(evaluations);
  const seen = { noWorse: 0, changed: 0, totalChange: 0 };
  let cooling: Cooling | undefined;
  let done = 0;
  for (const reading of readings) {
    if (done < tuning) {
      const more = run.wander(Math.min(tuning, reading) - done);
      for (const key of ["noWorse", "changed", "totalChange"] as const) seen[key] += more[key];
      done = Math.min(tuning, reading);
    }
    for (const phase of PHASES) {
      const until = Math.min(reading, Math.floor(phase.end * evaluations));
      if (until <= done) continue;
      const { temperature, factor } = tune(seen, tuning, evaluations);
      const weight = Math.min(0.2, 2 / (1 + evaluations / 100));
      cooling ??= {
        coldness: 1 / temperature,
        factor,
        rate: lamRate(tuning / evaluations),
        weight,
        floor: 0,
        excess: 0,
        decay: 1,
      };
      cooling.floor = phase.floor;
      cooling.excess = excessAt(phase, done / evaluations);
      cooling.decay = power(phase.base, -1 / (evaluations * (phase.end - phase.start)));
      run.anneal(until - done, cooling);
      done = until;
    }
    read();
  }
}

export const annealing: AlgorithmDefinition = {
  label: "Annealing",
  words: "annealing",
  slots: ["operator"],
  dependsOnLength: true,
  search(start, readings) {
    const run = start.quick();
    const bests: Int32Array[] = [];
    runAnnealing(run, readings, () => bests.push(run.best()));
    return bests;
  },
};
