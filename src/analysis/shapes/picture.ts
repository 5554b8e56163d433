import { adjacencyMatrix } from "../../problems/kinds/subgraph/graph.js";
import { withoutDiagonal } from "../../problems/matrix.js";
import type { Points, ProblemModel } from "../../problems/model.js";
import { zeros } from "../../stats/bins.js";
import type { InstancePicture } from "../result.js";

const MOST_POINTS = 10_000;
const MOST_CELLS_ACROSS = 32;
const MOST_DRAWN_EDGES = 150;
const MOST_DRAWN_VERTICES = 60;

type Heatmap = NonNullable<InstancePicture["matrices"]>[number];

function heatmap(
  name: string,
  [rowName, columnName]: [string, string],
  entries: ArrayLike<number>,
  height: number,
): Heatmap {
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

export function pictureOf({ data, n }: ProblemModel): InstancePicture {
  if (!data) return {};
  switch (data.type) {
    case "tour-points":
      return pointsOf(data.points, n, data.metric === "GEO");
    case "tour-matrix":
      return data.display
        ? pointsOf(data.display, n, false)
        : { matrices: [heatmap("Distances", ["From city", "To city"], withoutDiagonal(data.matrix, n), n)] };
    case "qap":
      return {
        matrices: [
          heatmap("First matrix", ["Position", "Position"], data.a, n),
          heatmap("Second matrix", ["Element", "Element"], data.b, n),
        ],
      };
    case "flowshop":
      return { matrices: [heatmap("Processing times", ["Job", "Machine"], data.timesByJob, n)] };
    case "lop":
      return {
        matrices: [heatmap("Weights", ["Earlier element", "Later element"], withoutDiagonal(data.matrix, n), n)],
      };
    case "lcs": {
      const { smaller, larger } = data;
      if (n <= MOST_DRAWN_VERTICES && Math.max(smaller.edges.length, larger.edges.length) <= MOST_DRAWN_EDGES)
        return { graphs: [smaller, larger] };
      return {
        matrices: [smaller, larger].map((graph, i) =>
          heatmap(
            i === 0 ? "Edges of the smaller graph" : "Edges of the larger graph",
            ["Vertex", "Vertex"],
            adjacencyMatrix(graph, graph.vertices),
            graph.vertices,
          ),
        ),
      };
    }
  }
}
