// Small multiples: one figure, whose panels share their axes and their caption.
import { distinct } from "../../../support/grouping.js";
import type { Chart, Datum } from "../content.js";
import type { Spec } from "../spec.js";
import { FULL_WIDTH, GRID } from "../theme.js";

const GAP = 22;

/** The number of columns that leaves the last row fullest. */
function columnsFor(count: number): number {
  const spare = (columns: number): number => (columns - (count % columns)) % columns;
  return count <= 4 ? Math.max(1, count) : [4, 3, 5].toSorted((a, b) => spare(a) - spare(b))[0];
}

/**
 * One panel for each `panel` of the data, in the order of the data. `constantsOf` gives fields that all of a panel's
 * data share, which keeps them out of every row.
 */
export function panels(
  data: readonly Datum[],
  height: number,
  layer: readonly Spec[],
  constantsOf: (index: number) => Datum = () => ({}),
): Pick<Chart, "data" | "spec" | "wide"> {
  const values = distinct(data.map(({ panel }) => panel)).map((panel, i) => ({
    panel,
    panelNumber: i,
    ...constantsOf(i),
  }));
  const fields = Object.keys(values.at(0) ?? {}).filter((field) => field !== "panel");
  const columns = columnsFor(values.length);
  const width = Math.floor((FULL_WIDTH + GAP) / columns) - GAP;
  return {
    wide: true,
    data,
    spec: {
      transform: [{ lookup: "panel", from: { data: { values }, key: "panel", fields } }],
      // Sorted by a number, no name goes into an expression.
      facet: {
        field: "panel",
        type: "nominal",
        title: null,
        sort: { field: "panelNumber", op: "min" },
        header: { labelLimit: width + GAP / 2 },
      },
      columns,
      spacing: GAP,
      spec: { width, height, view: { stroke: GRID }, layer },
    },
  };
}
