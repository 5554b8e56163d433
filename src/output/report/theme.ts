import type { Spec } from "./spec.js";

/** The style sheet finds these three by value, to turn them for dark mode. */
export const INK = "#1f2328";
export const FAINT = "#8c959f";
export const GRID = "#e4e7eb";

export const ACCENT = "#0f8a7a";

/** Of a plot in half a row, and in a whole one. */
export const WIDTH = 390;
export const FULL_WIDTH = 900;
export const HEIGHT = 240;

export const FONT = "Helvetica, Arial, sans-serif";

export const CONFIG: Spec = {
  font: FONT,
  background: "#ffffff",
  padding: 6,
  view: { stroke: null },
  axis: {
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: "normal",
    titlePadding: 8,
    labelColor: INK,
    titleColor: INK,
    domainColor: FAINT,
    tickColor: FAINT,
    gridColor: GRID,
    labelLimit: 150,
    tickCount: 6,
  },
  legend: {
    orient: "bottom",
    labelFontSize: 12,
    titleFontSize: 12,
    titleFontWeight: "normal",
    labelColor: INK,
    titleColor: INK,
    titleLimit: 340,
    offset: 12,
    symbolSize: 90,
  },
  header: { labelFontSize: 13, labelFontWeight: "bold", labelColor: INK, labelPadding: 4 },
  text: { color: INK, fontSize: 12 },
};

/** After Petroff's ten colours for colour-blind readers, with the palest darkened; then mid-tones after Tol's. */
const COLOURS = `#3f90da #ffa90e #bd1f01 #94a4a2 #832db6 #a96b59 #e76300 #b9ac70 #5cc4c9 #717581
  #117733 #aa4499 #44aa99 #cc6677 #999933 #882255 #6699cc #664fc4`.split(/\s+/);
const SHAPES = [
  "circle",
  "square",
  "triangle-up",
  "cross",
  "diamond",
  "triangle-down",
  "triangle-right",
  "triangle-left",
  "circle",
  "square",
];
const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 3, 2, 3],
];

/** A line of convergence differs from the others in black and white too. The last is the present set-up's. */
export const CURVE_LOOKS = [
  { color: "#3f90da", shape: "circle", strokeDash: [1, 0] },
  { color: "#e76300", shape: "diamond", strokeDash: [1, 0] },
  { color: "#832db6", shape: "square", strokeDash: [7, 3] },
  { color: "#117733", shape: "triangle-up", strokeDash: [9, 3, 2, 3] },
  { color: "#717581", shape: "cross", strokeDash: [2, 3] },
];

/** These keep their colour in every report. */
const FIXED = [
  "swap",
  "insertion",
  "reversal",
  "scramble",
  "cycle:3",
  "cycle:4",
  "cycle:5",
  "cycle-alpha:0.25",
  "cycle-alpha:0.5",
  "cycle-alpha:0.75",
  "adjacent-swap",
  "prefix-reversal",
  "block-move",
  "block-interchange",
  "or-opt",
  "three-opt",
];

/** Gives each operator one colour, marker and dash throughout a page. */
export class Palette {
  private readonly names = [...FIXED];

  colourOf(operator: string): string {
    const slot = this.slotOf(operator);
    return COLOURS[slot] ?? `hsl(${Math.round(slot * 137.508) % 360}, 55%, 50%)`;
  }

  /** The channels that tell operators apart, which share one legend. With no columns there is none. */
  channels(operators: readonly string[], legendColumns = 3): { color: Spec; shape: Spec; strokeDash: Spec } {
    // Left to itself, Vega would write the operators' names into an expression for the legend's values.
    const legend =
      legendColumns > 0
        ? {
            values: { expr: "domain('color')" },
            columns: legendColumns,
            columnPadding: 14,
            symbolOpacity: 1,
            labelLimit: legendColumns > 3 ? 210 : legendColumns === 2 ? 170 : 110,
          }
        : null;
    const channel = (look: (operator: string) => unknown): Spec => ({
      field: "operator",
      type: "nominal",
      title: null,
      scale: { domain: operators, range: operators.map(look) },
    });
    return {
      color: { ...channel((operator) => this.colourOf(operator)), legend },
      shape: { ...channel((operator) => SHAPES[this.slotOf(operator) % SHAPES.length]), legend },
      strokeDash: {
        ...channel((operator) => DASHES[[4, 7, 10].filter((first) => this.slotOf(operator) >= first).length]),
        legend,
      },
    };
  }

  private slotOf(operator: string): number {
    if (!this.names.includes(operator)) this.names.push(operator);
    return this.names.indexOf(operator);
  }
}
