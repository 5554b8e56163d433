import { HOSTILE } from "./results.js";

const labels = [...HOSTILE, HOSTILE[0], "", "__proto__"];
const machineLabels = HOSTILE.slice(0, 2);
const times = (first) => labels.map((_, i) => first + 10 * i);

/** The picture of a shop of six jobs, in which every name would act if it could. */
export const HOSTILE_SHOP = {
  title: HOSTILE[0],
  labels,
  machineLabels,
  matrices: [
    {
      name: "Processing times",
      rowName: "Job",
      columnName: "Machine",
      block: 1,
      rows: labels.map((_, i) => [10, i]),
      rowLabels: labels,
      columnLabels: machineLabels,
    },
  ],
  schedule: { block: 1, starts: [times(0), times(10)], ends: [times(10), times(15)] },
};
