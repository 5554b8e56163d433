import { plural } from "../../../support/words.js";
import { family, type KindDefinition } from "../definition.js";
import type { AssignmentData } from "./data.js";
import { plantedAssignment, randomAssignment } from "./generators.js";
import { assignment } from "./objective.js";
import { assignmentLayout } from "./search-layout.js";

/** Spare locations are held as facilities without any flow, after the others. */
function describe({ n, a }: AssignmentData): string {
  const hasFlow = (i: number): boolean =>
    a.subarray(i * n, (i + 1) * n).some((flow, j) => flow !== 0 || a[j * n + i] !== 0);
  let busy = n;
  while (busy > 0 && !hasFlow(busy - 1)) busy--;
  const spare = busy < n ? `, of which ${n - busy} ${n - busy === 1 ? "is" : "are"} spare or without flow` : "";
  return `${plural(busy, "facility", "facilities")} on ${plural(n, "location")}${spare}, minimising flow times distance`;
}

export const ASSIGNMENT: KindDefinition<AssignmentData, "qap"> = {
  type: "qap",
  names: { qap: "Quadratic assignment" },
  objective: ({ n, a, b }) => assignment(n, a, b),
  describe,
  sketch: ({ n, a, b }) => ({
    matrices: [
      {
        name: "First matrix",
        axes: ["Position", "Position"],
        labelledBy: ["positionLabels", "positionLabels"],
        entries: a,
        height: n,
      },
      { name: "Second matrix", axes: ["Element", "Element"], labelledBy: ["labels", "labels"], entries: b, height: n },
    ],
  }),
  searchLayout: ({ n, a, b }) => assignmentLayout(a, b, n),
  families: [
    family("random:qap", 50, "Two asymmetric matrices with entries from 1 to 50", randomAssignment),
    family("random:planted-qap", 10, "Quadratic assignment with one planted optimum", plantedAssignment),
  ],
};
