import type { MissingEdges } from "../../missing-edges.js";

/** Positions are workers and elements are tasks. n is the larger count, and the smaller side is padded at no cost. */
export interface LinearAssignmentData {
  type: "linear-assignment";
  n: number;
  workers: number;
  tasks: number;
  /** A row for each worker. */
  costs: Float64Array;
  /** Set where the entries are profits. Costs have no such key, since their stored identities have none. */
  sense?: "max";
  /** The pairs that are ruled out, whose costs are a penalty. */
  missingEdges?: MissingEdges;
}
