import type { SketchedMatrix, Timetable } from "../../problems/kinds/definition.js";
import type { Points } from "../../problems/kinds/tour/data.js";
import type { ProblemModel } from "../../problems/model.js";
import { type Naming, namingOf } from "../../problems/naming.js";
import { allLabels } from "../../problems/stops.js";
import { zeros } from "../../stats/bins.js";
import type { InstancePicture } from "../result.js";

const MOST_POINTS = 10_000;
const MOST_CELLS_ACROSS = 32;
/** In larger blocks, the marks of a solution would say nothing of its entries. */
const LARGEST_MARKED_BLOCK = 2;
const MOST_BARS = 1200;
const MOST_MACHINES = 60;

type Heatmap = NonNullable<InstancePicture["matrices"]>[number];

function heatmap(matrix: SketchedMatrix, naming: Naming, solution: readonly number[]): Heatmap {
  const {
    name,
    axes: [rowName, columnName],
    labelledBy,
    entries,
    height,
    usedBy,
  } = matrix;
  const width = entries.length / height;
  const block = Math.ceil(Math.max(height, width) / MOST_CELLS_ACROSS);
  const span = (at: number, length: number): number => Math.min(block, length - at * block);
  const sums = Array.from({ length: Math.ceil(height / block) }, () => zeros(Math.ceil(width / block)));
  for (let i = 0; i < entries.length; i++)
    sums[Math.floor(i / width / block)][Math.floor((i % width) / block)] += entries[i];
  const rows = sums.map((row, i) =>
    row.map((sum, j) => Number((sum / (span(i, height) * span(j, width))).toPrecision(block === 1 ? 15 : 4))),
  );
  const [rowLabels, columnLabels] = labelledBy.map((key) => (block === 1 ? naming[key] : undefined));
  const used = block <= LARGEST_MARKED_BLOCK ? usedBy?.(solution) : undefined;
  return {
    name,
    rowName,
    columnName,
    block,
    rows,
    ...(rowLabels && { rowLabels }),
    ...(columnLabels && { columnLabels }),
    ...(used && { used: used.map(([row, column]) => [Math.floor(row / block), Math.floor(column / block)]) }),
  };
}

function scheduleOf({ starts, ends }: Timetable): InstancePicture {
  if (starts.length > MOST_MACHINES) return {};
  const block = Math.ceil((starts.length * starts[0].length) / MOST_BARS);
  return {
    schedule: {
      block,
      starts: starts.map((times) => times.filter((_, i) => i % block === 0)),
      ends: ends.map((times) => times.filter((_, i) => (i + 1) % block === 0 || i === times.length - 1)),
    },
  };
}

function pointsOf({ coordinates, dimensions }: Points, geographic: boolean): InstancePicture {
  const n = coordinates.length / dimensions;
  if (n > MOST_POINTS) return {};
  const [x, y] = geographic ? [1, 0] : [0, 1];
  return {
    points: Array.from({ length: n }, (_, city) => [
      coordinates[city * dimensions + x] + 0,
      coordinates[city * dimensions + y] + 0,
    ]),
    geographic,
  };
}

function drawingOf(problem: ProblemModel, solution: readonly number[]): InstancePicture {
  const sketch = problem.sketch?.();
  if (!sketch) return {};
  if ("points" in sketch) return pointsOf(sketch.points, sketch.geographic);
  if ("graphs" in sketch) return sketch;
  return {
    matrices: sketch.matrices.map((matrix) => heatmap(matrix, { ...problem, labels: allLabels(problem) }, solution)),
    ...(sketch.timetable && scheduleOf(sketch.timetable(solution))),
  };
}

/** The problem's names and its sketch with this solution, at a size that a result can hold. */
export function pictureOf(problem: ProblemModel, solution: readonly number[]): InstancePicture {
  return { ...namingOf(problem), ...(problem.fixedEnds && { route: true }), ...drawingOf(problem, solution) };
}
