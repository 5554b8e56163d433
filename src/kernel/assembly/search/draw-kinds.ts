// The operators that the kernels can draw. The host reads these numbers by their names.

export const SWAP = 0;
export const INSERTION = 1;
export const REVERSAL = 2;
export const SCRAMBLE = 3;
export const CYCLE_KMAX = 4;
export const CYCLE_ALPHA = 5;
export const ADJACENT_SWAP = 6;
export const PREFIX_REVERSAL = 7;
export const BLOCK_MOVE = 8;
export const BLOCK_INTERCHANGE = 9;
export const OR_OPT = 10;
export const THREE_OPT = 11;
