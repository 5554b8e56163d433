// Entry point of search.wasm: the inner loop of the (1+1)-EA and annealing. search/descents.ts has that of local search.
// The host calls in for a few thousand moves at a time, since a call that is under way never switches to optimised code.
//
// A new operator needs a constant in search/draw-kinds.ts, a branch before the last `else` of search/draws.ts,
// and its name in `KernelDraw`.

import { exp } from "./search/host";
import { DIRECTED_TOUR, DENSE_GRAPH } from "./search/layouts";
import { accept, drawFrom, GRAPHS, layout, mixed, OTHERS, price, reject, TOURS } from "./search/position";
import { bits, uniformOf } from "./search/random";
import { COOLING, LOGARITHMS, PARTS, WANDERING } from "./search/state";

export { beginDescents, descend } from "./search/descents";
export * from "./search/draw-kinds";
export * from "./search/layouts";
export { begin, bestAddress } from "./search/position";
export { BLOCKS, LISTED, REVERSED } from "./search/move";
export { NO_MORE } from "./search/neighbours";
export { below } from "./search/random";
export {
  BEST,
  COOLING,
  INSTANCE,
  KICK_PARTS,
  LENGTH_CHANCES,
  LOGARITHMS,
  PARTS,
  PERMUTATION,
  RANDOM_STATE,
  WANDERING,
} from "./search/state";

export const CLIMB = 0;
export const CLIMB_WITH_TIES = 1;
export const WANDER = 2;
export const ANNEAL = 3;

/** Of the cooling. Were it a local, V8 would divide anew for each move. */
let inverseFactor: f64 = 0;

/** Whether a uniform number falls below e^-x. Its first nine bits enclose its logarithm, which nearly always tells. */
function passes(x: f64): bool {
  const first = inline.always(bits());
  const second = inline.always(bits());
  const at = usize(first >> 23) * 8;
  // The margin is far above any rounding of a logarithm or of exp.
  if (x > load<f64>(at, LOGARITHMS) + 1e-9) return false;
  return x < load<f64>(at, LOGARITHMS + 8) - 1e-9 || uniformOf(first, second) < exp(-x);
}

function addTo(address: usize, amount: f64): void {
  store<f64>(address, load<f64>(address) + amount);
}

function cool(accepted: bool): void {
  const weight = load<f64>(COOLING + 24);
  const rate = (1 - weight) * load<f64>(COOLING + 16) + f64(i32(accepted)) * weight;
  const excess = load<f64>(COOLING + 40) * load<f64>(COOLING + 48);
  const isTooWarm = f64x2.gt(f64x2.splat(rate), f64x2.splat(load<f64>(COOLING + 32) + excess));
  const step = v128.bitselect(f64x2.splat(inverseFactor), v128.load64_splat(COOLING + 8), isTooWarm);
  store<f64>(COOLING, load<f64>(COOLING) * f64x2.extract_lane(step, 0));
  store<f64>(COOLING + 16, rate);
  store<f64>(COOLING + 40, excess);
}

function repeat(family: i32, mode: i32, moves: i32): void {
  inverseFactor = 1 / load<f64>(COOLING + 8);
  if (moves === 0) return;
  do {
    inline.always(drawFrom(PARTS, mixed, family));
    const change = inline.always(price(family));
    let accepted = true;
    if (mode === ANNEAL) {
      accepted = change <= 0 || inline.always(passes(change * load<f64>(COOLING)));
      inline.always(cool(accepted));
    } else if (mode === WANDER) {
      addTo(WANDERING, change <= 0 ? 1 : 0);
      addTo(WANDERING + 8, change !== 0 ? 1 : 0);
      addTo(WANDERING + 16, abs(change));
    } else accepted = change < 0 || (mode === CLIMB_WITH_TIES && change === 0);
    if (accepted) inline.always(accept(family, change));
    else inline.always(reject(family));
  } while (--moves > 0);
}

function repeatOnTour(mode: i32, moves: i32): void {
  inline.always(repeat(TOURS, mode, moves));
}

function repeatOnGraph(mode: i32, moves: i32): void {
  inline.always(repeat(GRAPHS, mode, moves));
}

export function advance(mode: i32, moves: i32): void {
  if (layout <= DIRECTED_TOUR) repeatOnTour(mode, moves);
  else if (layout <= DENSE_GRAPH) repeatOnGraph(mode, moves);
  else inline.always(repeat(OTHERS, mode, moves));
}
