import type { Random } from "../../../random/random.js";
import { plural } from "../../../support/words.js";
import { matrixOf } from "../../matrix.js";
import type { Sense } from "../../sense.js";
import { family, type KindDefinition } from "../definition.js";
import type { LinearAssignmentData } from "./data.js";
import { linearObjective } from "./objective.js";
import { linearLayout } from "./search-layout.js";

export function workersAndTasks(workers: number, costs: Float64Array, sense?: Sense): LinearAssignmentData {
  const tasks = costs.length / workers;
  return {
    type: "linear-assignment",
    n: Math.max(workers, tasks),
    workers,
    tasks,
    costs,
    ...(sense === "max" && { sense }),
  };
}

function randomCosts(n: number, random: Random): LinearAssignmentData {
  return workersAndTasks(
    n,
    matrixOf(n, () => 1 + random.int(100)),
  );
}

function describe({ workers, tasks, sense }: LinearAssignmentData): string {
  const spare = plural(Math.abs(workers - tasks), workers > tasks ? "worker" : "task");
  const left = workers === tasks ? "" : `, with ${spare} left over`;
  const aim = sense === "max" ? "maximising the total profit" : "minimising the total cost";
  return `${plural(workers, "worker")} (rows) for ${plural(tasks, "task")} (columns)${left}, ${aim}`;
}

export const LINEAR_ASSIGNMENT: KindDefinition<LinearAssignmentData, "assignment"> = {
  type: "linear-assignment",
  names: { assignment: "Linear assignment" },
  objective: linearObjective,
  describe,
  sketch: ({ workers, tasks, costs, sense }) => ({
    matrices: [
      {
        name: sense === "max" ? "Profits" : "Costs",
        axes: ["Worker", "Task"],
        labelledBy: ["positionLabels", "labels"],
        usedBy: (p) => p.flatMap((task, worker) => (worker < workers && task < tasks ? [[worker, task]] : [])),
        entries: costs,
        height: workers,
      },
    ],
  }),
  searchLayout: linearLayout,
  families: [family("random:assignment", 50, "Workers by tasks, with costs from 1 to 100", randomCosts)],
};
