// Lays an instance out as kernel/assembly/search/linear-assignment.ts describes.
import { matrixOf } from "../../matrix.js";
import type { SearchLayout } from "../../search-layout.js";
import type { LinearAssignmentData } from "./data.js";

export function linearLayout({ n, workers, tasks, costs, sense }: LinearAssignmentData): SearchLayout {
  const sign = sense === "max" ? -1 : 1;
  const padded = matrixOf(n, (worker, task) =>
    worker < workers && task < tasks ? sign * costs[worker * tasks + task] : 0,
  );
  return { name: "LINEAR_ASSIGNMENT", parts: [padded] };
}
