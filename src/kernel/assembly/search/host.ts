// What the kernel asks of search-kernel.ts, so that real numbers are the twin's own to the last bit.

/** The full evaluation of PERMUTATION, turned so that lower is better. */
export declare function fullCost(): f64;
export declare function toleranceAt(cost: f64): f64;
/** The address of the neighbours that come next in the round. */
export declare function moreNeighbours(): usize;
/** AssemblyScript's own keeps a table at a fixed address, which the memory map knows nothing of. */
export declare function exp(x: f64): f64;
