import { plural } from "../../../support/words.js";
import type { Random } from "../../../random/random.js";
import { randomMatrix, withoutDiagonal } from "../../matrix.js";
import { family, type KindDefinition } from "../definition.js";
import { ordering } from "./objective.js";
import { orderingLayout } from "./search-layout.js";

export interface OrderingData {
  type: "lop";
  n: number;
  matrix: Float64Array;
}

function randomOrdering(n: number, random: Random): OrderingData {
  return { type: "lop", n, matrix: randomMatrix(n, 100, random) };
}

export const ORDERING: KindDefinition<OrderingData, "lop"> = {
  type: "lop",
  names: { lop: "Linear ordering" },
  objective: ({ n, matrix }) => ordering(n, matrix),
  describe: ({ n }) => `${plural(n, "item")} to order, maximising the weights above the diagonal`,
  sketch: ({ n, matrix }) => ({
    matrices: [
      {
        name: "Weights",
        axes: ["Earlier element", "Later element"],
        labelledBy: ["labels", "labels"],
        entries: withoutDiagonal(matrix, n),
        height: n,
      },
    ],
  }),
  searchLayout: ({ n, matrix }) => orderingLayout(matrix, n),
  families: [family("random:lop", 50, "Linear ordering with entries from 1 to 100", randomOrdering)],
};
