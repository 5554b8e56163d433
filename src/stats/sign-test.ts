import { ratio, ratioToNumber } from "./ratio.js";

/** The exact two-sided sign test, for pairs of which so many went one way and so many the other. */
export function signTestP(wins: number, losses: number): number {
  const count = BigInt(wins + losses);
  let [ways, tail] = [1n, 0n];
  for (let k = 0n; k <= BigInt(Math.min(wins, losses)); k++) {
    tail += ways;
    ways = (ways * (count - k)) / (k + 1n);
  }
  return Math.min(1, ratioToNumber(ratio(2n * tail, 2n ** count)));
}
