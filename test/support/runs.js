import { answer } from "../../src/search/interleaving.js";

/** One run of a searcher, made at once. */
export function runAlone(searcher, ...run) {
  return answer([{ objective: searcher.problem, asking: searcher.run(...run) }])[0];
}
