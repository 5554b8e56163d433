// Entry point of frontier.wasm, whose memory is one atlas of edit distances shared by all threads.

export { ARRANGEMENTS, END_OF_LANE_MAPS, LANE_OF_DIGITS, lower, RELABELLINGS, SWIZZLES } from "./lanes";
