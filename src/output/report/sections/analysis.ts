import type { AnalyzeResult } from "../../../analysis/result.js";
import { raceChart, progressChart } from "../charts/race.js";
import { filledRows, type Section } from "../content.js";
import { describeProblem } from "../naming.js";
import type { Palette } from "../theme.js";
import { answerBlocks, answerSections } from "./answer.js";
import { instanceSection } from "./instance.js";
import { reasonSections } from "./reason.js";
import { referenceSections } from "./reference.js";

/** The answer, its reason, the instance, and then the rest. `galleries` limits what is drawn once for each operator. */
export function analysisSections(palette: Palette, result: AnalyzeResult, galleries: number): Section[] {
  return [
    ...answerSections(palette, result),
    ...reasonSections(palette, result),
    instanceSection(result),
    ...referenceSections(palette, result, galleries),
  ].filter(({ blocks }) => blocks.length > 0);
}

/** One problem among several: its answer and, `withCharts`, its race. One grid of a page explains them all. */
export function briefSection(
  palette: Palette,
  result: AnalyzeResult,
  title: string,
  { withCharts, explainsGrid }: { withCharts: boolean; explainsGrid: boolean },
): Section {
  const named = { ...result, problem: title };
  const race = result.advice ? raceChart(palette, named, result.advice) : progressChart(palette, named);
  return {
    title,
    blocks: [
      { paragraph: `${describeProblem(result)}.` },
      ...answerBlocks(named).map((block) =>
        "grid" in block && !explainsGrid ? { grid: { ...block.grid, note: undefined } } : block,
      ),
      ...(withCharts ? [filledRows([race])] : []),
    ],
  };
}
