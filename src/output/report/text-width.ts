import * as vega from "vega";

type Measure = (item: { fontSize?: number }, text: unknown) => number;

/** Close to Helvetica, in ems. */
function widthOf(character: string): number {
  if (/[ijlftrI.,:;'|!/() -]/.test(character)) return 0.32;
  if (/[mwMW%@]/.test(character)) return 0.9;
  return /[a-z\d_−]/.test(character) ? 0.56 : character < "\u1100" ? 0.72 : 1;
}

const estimate: Measure = ({ fontSize = 12 }, text) =>
  Math.ceil(Array.from(String(text), widthOf).reduce((sum, width) => sum + width, 0) * fontSize);

/**
 * Without a canvas, Vega takes every character to be wide, which cuts labels short and leaves gaps. With
 * one, the layout would depend on the machine's fonts. This estimate stands in while `job` runs.
 */
export async function withTextWidths<Result>(job: () => Promise<Result>): Promise<Result> {
  const { textMetrics } = vega as unknown as { textMetrics: { width: Measure } };
  const { width } = textMetrics;
  textMetrics.width = estimate;
  try {
    return await job();
  } finally {
    textMetrics.width = width;
  }
}
