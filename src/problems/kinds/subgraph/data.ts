import type { Graph } from "../../objective.js";

export interface SubgraphData {
  type: "lcs";
  n: number;
  smaller: Graph;
  larger: Graph;
  countUnmatched: boolean;
}
