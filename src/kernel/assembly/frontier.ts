// Entry point of frontier.wasm, whose memory is one atlas of edit distances shared by all threads.

export { buildLaneMaps, END_OF_LANE_MAPS, lower, RELABELLINGS } from "./lanes";
