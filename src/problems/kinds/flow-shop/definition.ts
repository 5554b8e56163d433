import { plural } from "../../../support/words.js";
import type { Random } from "../../../random/random.js";
import { family, type KindDefinition } from "../definition.js";
import { makespan } from "./objective.js";
import { flowShopLayout } from "./search-layout.js";
import { flowShopTimetable } from "./timetable.js";

export interface FlowShopData {
  type: "flowshop";
  n: number;
  machines: number;
  timesByJob: Float64Array;
}

function randomFlowShop(n: number, machines: number, random: Random): FlowShopData {
  return {
    type: "flowshop",
    n,
    machines,
    timesByJob: Float64Array.from({ length: n * machines }, () => 1 + random.int(99)),
  };
}

export const FLOW_SHOP: KindDefinition<FlowShopData, "flowshop"> = {
  type: "flowshop",
  names: { flowshop: "Permutation flow shop" },
  objective: ({ n, machines, timesByJob }) => makespan(n, machines, timesByJob),
  describe: ({ n, machines }) => `${plural(n, "job")} on ${plural(machines, "machine")}, minimising the makespan`,
  sketch: ({ n, machines, timesByJob }) => ({
    matrices: [
      {
        name: "Processing times",
        axes: ["Job", "Machine"],
        labelledBy: ["labels", "machineLabels"],
        entries: timesByJob,
        height: n,
      },
    ],
    timetable: (p) => flowShopTimetable(machines, timesByJob, p),
  }),
  searchLayout: ({ n, machines, timesByJob }) => flowShopLayout(n, machines, timesByJob),
  families: [
    family("random:flowshop", 20, "Ten machines, with times from 1 to 99", (n, random) =>
      randomFlowShop(n, 10, random),
    ),
  ],
};
