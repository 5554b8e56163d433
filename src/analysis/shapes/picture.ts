import type { SketchedMatrix } from "../../problems/kinds/definition.js";
import type { Points } from "../../problems/kinds/tour/metrics.js";
import type { ProblemModel } from "../../problems/model.js";
import { zeros } from "../../stats/bins.js";
import type { InstancePicture } from "../result.js";

const MOST_POINTS = 10_000;
const MOST_CELLS_ACROSS = 32;

type Heatmap = NonNullable<InstancePicture["matrices"]>[number];

function heatmap({ name, axes: [rowName, columnName], entries, height }: SketchedMatrix): Heatmap {
  const width = entries.length / height;
  const block = Math.ceil(Math.max(height, width) / MOST_CELLS_ACROSS);
  const span = (at: number, length: number): number => Math.min(block, length - at * block);
  const sums = Array.from({ length: Math.ceil(height / block) }, () => zeros(Math.ceil(width / block)));
  for (let i = 0; i < entries.length; i++)
    sums[Math.floor(i / width / block)][Math.floor((i % width) / block)] += entries[i];
  const rows = sums.map((row, i) =>
    row.map((sum, j) => Number((sum / (span(i, height) * span(j, width))).toPrecision(block === 1 ? 15 : 4))),
  );
  return { name, rowName, columnName, block, rows };
}

function pointsOf({ coordinates, dimensions }: Points, n: number, geographic: boolean): InstancePicture {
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

/** The problem's sketch, at a size that a result can hold. */
export function pictureOf(problem: ProblemModel): InstancePicture {
  const sketch = problem.sketch?.();
  if (!sketch) return {};
  if ("points" in sketch) return pointsOf(sketch.points, problem.n, sketch.geographic);
  return "matrices" in sketch ? { matrices: sketch.matrices.map(heatmap) } : sketch;
}
