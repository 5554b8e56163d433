import { plural } from "../../../support/words.js";
import { family, type KindDefinition } from "../definition.js";
import { plantedAssignment, randomAssignment } from "./generators.js";
import { assignment } from "./objective.js";
import { assignmentLayout } from "./search-layout.js";

export interface AssignmentData {
  type: "qap";
  n: number;
  a: Float64Array;
  b: Float64Array;
}

export const ASSIGNMENT: KindDefinition<AssignmentData, "qap"> = {
  type: "qap",
  names: { qap: "Quadratic assignment" },
  objective: ({ n, a, b }) => assignment(n, a, b),
  describe: ({ n }) => `a quadratic assignment to ${plural(n, "location")}, minimising flow times distance`,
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
