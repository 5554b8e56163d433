// Effort is a model of nanoseconds. It sizes samples and races, which must not depend on a clock.
import { algorithmOf } from "../algorithms/registry.js";
import { Round } from "../algorithms/round.js";
import type { SetUp } from "../algorithms/set-up.js";
import type { CrossoverModel } from "../crossovers/model.js";
import type { Tier } from "../engine/tier.js";
import { breedsInKernel } from "../kernel/genetic-kernel.js";
import { MOST_NEIGHBOURS_KEPT } from "../kernel/neighbour-feed.js";
import { bytesOf, hasKernelDraw } from "../kernel/search-memory.js";
import { partsOf } from "../operators/mix.js";
import type { OperatorModel } from "../operators/model.js";
import { LISTED, Move } from "../operators/move.js";
import type { Neighbourhood } from "../operators/neighbourhood.js";
import { identity } from "../permutation/permutation.js";
import type { ProblemModel } from "../problems/model.js";
import { trackerOf } from "../problems/trackers/full.js";
import { createRandom, createXoshiro, randomPermutation } from "../random/random.js";
import { mean } from "../stats/summary.js";
import { remembered } from "../support/memo.js";
import { effortOfBreeding, evaluationInKernel } from "./genetic-costs.js";
import { pricingInKernel } from "./kernel-costs.js";
import { CALLS_AROUND_A_RUN } from "./searcher.js";
import { mostCallsOfProofs } from "./stall-proof.js";

const TO_START_A_RUN = 30_000;
/** `probes` is the number of moves, the same every time, over which a mean is taken. */
const KERNEL = { probes: 256, move: 30, randomNumber: 13, choiceInMix: 20, listedPosition: 3, segmentPosition: 0.5 };
const TYPESCRIPT = { probes: 32, draw: 50, listedPosition: 10, segmentPosition: 0.5 };
const PLUGIN = { draw: 100, element: 30 };
/** Outside the kernel, a run also decides on each move, and makes some. */
const PLAIN_RUN = { decision: 90, perMove: 1.3 };
/** A neighbour is made from its number in TypeScript, and the kernel reads it. */
const ROUND = { probes: 256, numbering: 160, reading: 24, listedPosition: 4 };
const RESTART = { fixed: 300, perEvaluation: 2 };

function meanOverRound(neighbourhood: Neighbourhood, n: number, price: (move: Move) => number): number {
  const [round, move] = [new Round(neighbourhood, createRandom(0, "effort")), new Move(n)];
  let sum = 0;
  for (let i = 0; i < ROUND.probes && round.size > 0; i++) {
    round.next(move);
    sum += price(move);
  }
  return sum / ROUND.probes;
}

const inTypeScript = remembered((problem: ProblemModel) => {
  const [{ n }, tracker] = [problem, trackerOf(problem)];
  const drawn = remembered((operator: OperatorModel) => {
    const { probes, listedPosition, segmentPosition } = TYPESCRIPT;
    const random = createRandom(0, "effort");
    const [p, move] = [randomPermutation(n, random), new Move(n)];
    const effort = { draw: operator.plugin ? PLUGIN.draw + PLUGIN.element * n : TYPESCRIPT.draw, price: 0 };
    for (let i = 0; i < probes; i++) {
      operator.draw(move, p, random);
      const writing = move.kind === LISTED ? listedPosition * move.size : segmentPosition * (move.end - move.start);
      effort.draw += writing / probes;
      effort.price += tracker.effort(move) / probes;
    }
    return effort;
  });
  const neighbour = remembered((all: Neighbourhood) => meanOverRound(all, n, (move) => tracker.effort(move)));
  return { drawn, neighbour };
});

function effortOfPart(part: OperatorModel, n: number, price: (move: Move) => number): number {
  // A second stream follows the first to count its draws. A counting wrapper would slow the operator for later runs.
  const [random, follower] = [createXoshiro(0, "effort"), createXoshiro(0, "effort")];
  const lags = (): boolean => follower.state[0] !== random.state[0] || follower.state[1] !== random.state[1];
  const [p, move] = [identity(n), new Move(n)];
  let sum = 0;
  for (let i = 0; i < KERNEL.probes; i++) {
    part.draw(move, p, random);
    for (; lags(); follower.bits()) sum += KERNEL.randomNumber;
    sum += price(move);
  }
  return KERNEL.move + sum / KERNEL.probes;
}

function placingInKernel({ kind, size, start, end }: Move): number {
  return kind === LISTED ? KERNEL.listedPosition * size : KERNEL.segmentPosition * (end - start);
}

const inKernel = remembered((problem: ProblemModel) => {
  const layout = problem.searchLayout?.();
  if (!layout) return undefined;
  const { name, degree, edges, rowBytes, cities } = layout;
  const shape = { name, degree, edges, rowBytes, cities, n: problem.n, bytes: bytesOf(layout) };
  const drawnWith = (price: (move: Move) => number): ((operator: OperatorModel) => number) => {
    const ofPart = remembered((part: OperatorModel) => effortOfPart(part, shape.n, price));
    return (operator) => mean(partsOf(operator).map(ofPart)) + (operator.parts ? KERNEL.choiceInMix : 0);
  };
  const pricing = pricingInKernel(shape);
  return {
    move: drawnWith(pricing),
    mutation: drawnWith(placingInKernel),
    evaluation: evaluationInKernel(shape, problem.effort, problem.tolerance(1) > 0),
    neighbour: remembered(
      (all: Neighbourhood) =>
        ROUND.reading +
        meanOverRound(
          all,
          shape.n,
          (move) => pricing(move) + (move.kind === LISTED ? ROUND.listedPosition * move.size : 0),
        ),
    ),
  };
});

/** Outside the kernel: drawing one move, and pricing it. */
export function effortOfMove(
  problem: ProblemModel,
  operator: OperatorModel,
): Readonly<{ draw: number; price: number }> {
  return inTypeScript(problem).drawn(operator);
}

/**
 * On the quickest tier, up to `tier`, that holds the set-up. The kernel's first round of neighbours costs more than later
 * ones, which matters where the run's length in `evaluations` is short.
 */
export function effortPerEvaluation(
  problem: ProblemModel,
  setUp: SetUp,
  tier: Tier = "kernel",
  evaluations = Infinity,
): number {
  const algorithm = algorithmOf(setUp.algorithm);
  const kernel =
    tier === "kernel" && algorithm.searchInKernel && hasKernelDraw(setUp.operator, setUp.kick) && inKernel(problem);
  const plainly = (making: number, price: number): number =>
    PLAIN_RUN.decision + PLAIN_RUN.perMove * (making + (tier === "plain" ? problem.effort : price));
  const move = (operator: OperatorModel): number => {
    if (kernel) return kernel.move(operator);
    const { draw, price } = effortOfMove(problem, operator);
    return plainly(draw, price);
  };
  const neighbour = (neighbourhood: Neighbourhood): number => {
    if (!kernel) return plainly(ROUND.numbering, inTypeScript(problem).neighbour(neighbourhood));
    const numbered = neighbourhood.size > MOST_NEIGHBOURS_KEPT ? 1 : Math.min(1, neighbourhood.size / evaluations);
    return kernel.neighbour(neighbourhood) + numbered * ROUND.numbering;
  };
  const child = (crossover: CrossoverModel, operator: OperatorModel): number => {
    const breeder = tier === "kernel" && breedsInKernel({ crossover, operator }) && inKernel(problem);
    return breeder
      ? effortOfBreeding(crossover, problem.n, "kernel") + breeder.mutation(operator) + breeder.evaluation
      : effortOfBreeding(crossover, problem.n, "plain") + effortOfMove(problem, operator).draw + problem.effort;
  };
  const restart = RESTART.fixed + RESTART.perEvaluation * problem.effort;
  return algorithm.effort({ n: problem.n, move, neighbour, child, restart }, setUp);
}

/** A whole run. At a reading, a built-in objective is worked out afresh, and a user's has been told. */
export function effortOfRun(problem: ProblemModel, setUp: SetUp, evaluations: number, readings: number): number {
  const inFull = problem.data ? 1 + readings : CALLS_AROUND_A_RUN;
  return (
    TO_START_A_RUN + evaluations * effortPerEvaluation(problem, setUp, "kernel", evaluations) + inFull * problem.effort
  );
}

/** No run of this length takes more calls. */
export function mostCallsOfRun(setUp: SetUp, evaluations: number): number {
  return evaluations + mostCallsOfProofs(setUp, evaluations) + CALLS_AROUND_A_RUN;
}
