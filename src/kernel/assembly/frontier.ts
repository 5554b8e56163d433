// Entry point of frontier.wasm, whose memory is one atlas of edit distances shared by all threads.
// The atlas numbers a permutation by its inverse, whose elements a move only relabels. So a move carries each block onto
// one other, and one call of `lower` tries it on 720 permutations.

export { ARRANGEMENTS, buildLaneMaps, END_OF_LANE_MAPS, lower, RELABELLINGS } from "./lanes";
