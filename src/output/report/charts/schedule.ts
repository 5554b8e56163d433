import { plural } from "../../../support/words.js";
import type { AnalyzeResult, InstancePicture } from "../../../analysis/result.js";
import { significant } from "../../table.js";
import type { Chart } from "../content.js";
import { axisLabels, bestWords, labeller } from "../naming.js";
import { FULL_WIDTH } from "../theme.js";
import { category, quantity, withTips } from "./parts.js";

/** Pale enough for dark text. They only tell a job from its neighbours. */
const SHADES = ["#8ecfc4", "#f5c77e", "#a9c4eb", "#e8a9a0", "#c9b8e4", "#c5d68c"];
/** Not INK, which dark mode would turn pale. */
const ON_SHADES = "#111111";
const MOST_TIPS = 600;
const LABEL_SIZE = 10;

/** A Gantt chart of the best solution. */
export function scheduleChart(
  result: AnalyzeResult,
  { block, starts, ends }: NonNullable<InstancePicture["schedule"]>,
): Chart {
  const { problem, best, instance } = result;
  const machines = axisLabels(instance.machineLabels, starts.length);
  const label = labeller(instance.labels);
  const finish = ends.at(-1)?.at(-1) ?? 0;
  const data = starts.flatMap((times, machine) =>
    times.map((start, i) => ({
      machine: machines[machine],
      position: i * block + 1,
      job: label(best.solution[i * block]),
      start,
      end: ends[machine][i],
    })),
  );
  const x = quantity("start", "Time", { scale: { domain: [0, finish || 1], nice: false }, axis: { grid: false } });
  const y = category("machine", "Machine", machines);
  const bars = {
    transform: [{ calculate: `(datum.position - 1) / ${block} % ${SHADES.length}`, as: "shade" }],
    mark: { type: "bar", aria: data.length <= MOST_TIPS },
    encoding: {
      x,
      x2: { field: "end" },
      y,
      color: { field: "shade", type: "nominal", scale: { domain: [...SHADES.keys()], range: SHADES }, legend: null },
    },
  };
  const names = {
    transform: [
      {
        filter: `(datum.end - datum.start) * ${FULL_WIDTH / (finish || 1)} >= ${0.58 * LABEL_SIZE} * length(datum.job) + 1`,
      },
      { calculate: "(datum.start + datum.end) / 2", as: "middle" },
    ],
    mark: { type: "text", color: ON_SHADES, fontSize: LABEL_SIZE, aria: false },
    encoding: { x: { ...x, field: "middle" }, y, text: { field: "job" } },
  };
  const title = `The ${bestWords(result, "schedule")}, which ends at ${significant(finish, 7).text}`;
  return {
    name: `schedule ${problem}`,
    title,
    reading:
      block > 1
        ? `Each bar spans ${block} consecutive jobs, with any wait between them, and keeps its colour from machine to machine.`
        : "A job keeps its colour from machine to machine, and is named where there is room. Gaps are idle time.",
    alternative: `Gantt chart of ${best.solution.length} jobs on ${plural(machines.length, "machine")}. ${title}.`,
    data,
    wide: true,
    spec: {
      width: FULL_WIDTH,
      height: machines.length * (machines.length > 12 ? 18 : 28),
      layer: [
        data.length <= MOST_TIPS
          ? withTips(bars, { [block > 1 ? "First job" : "Job"]: "job", Machine: "machine", Start: "start", End: "end" })
          : bars,
        ...(block > 1 ? [] : [names]),
      ],
    },
  };
}
