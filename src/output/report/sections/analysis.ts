import { isFlat } from "../../../analysis/advice/finding.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { crossoverTable } from "../../tables/crossovers.js";
import { convergenceCharts, targetsChart } from "../charts/convergence.js";
import { PAIRS_KEY, pairsChart } from "../charts/pairs.js";
import { type Block, type Chart, chartBlock, REFERENCE, type Section, tableBlocks } from "../content.js";
import { describeProblem } from "../naming.js";
import type { Palette } from "../theme.js";
import { algorithmsSection, answerBlocks, answerIn, frameworkBlocks, reasonBlocks, sentenceBlocks } from "./answer.js";
import { codeSection } from "./code.js";
import { instanceSection } from "./instance.js";
import { adviceGrid, olderRaceBlocks, olderRaceChart, raceBlocks } from "./races.js";
import { reasonSections } from "./reason.js";
import { referenceSections } from "./reference.js";

/** No block where there is nothing to draw, so that its section is left out. */
const drawable = (charts: readonly Chart[]): Block[] =>
  charts.some(({ data }) => data.length > 0) ? [chartBlock(charts)] : [];

/** Longer races leave out the weak crossovers, so the last that had them all is shown too. The rest are folded. */
function pairsBlocks(result: AnalyzeResult): Block[] {
  const cells = (result.advice ?? []).filter(
    ({ crossover, standings }) => crossover !== undefined && standings.length > 1,
  );
  if (cells.length === 0) return [];
  const fullest = cells.findLast(({ crossovers }) => crossovers?.untried.length === 0);
  const shown = cells.filter((cell) => cell === fullest || cell === cells.at(-1));
  const blocksOf = (some: typeof cells): Block[] => some.flatMap((cell) => drawable([pairsChart(result, cell)]));
  const folds = [
    { summary: "The other lengths of run", folded: blocksOf(cells.filter((cell) => !shown.includes(cell))) },
    { summary: "What each crossover passes on", folded: tableBlocks([crossoverTable(result)]) },
  ];
  return [
    ...PAIRS_KEY.map((note) => ({ note })),
    ...blocksOf(shown),
    ...folds.filter(({ folded }) => folded.length > 0),
  ];
}

/** What goes before the reasons, and what goes first in the reference. */
function adviceSections(palette: Palette, result: AnalyzeResult): { opening: Section[]; reference: Section[] } {
  const answer = answerIn(result);
  if (!answer) {
    const opening = [
      { title: "The answer", blocks: [...answerBlocks(result), ...reasonBlocks(result), ...frameworkBlocks(result)] },
      { title: "The race", blocks: olderRaceBlocks(palette, result) },
    ];
    return { opening, reference: [] };
  }
  const reference = [{ ...REFERENCE, title: "the races", blocks: raceBlocks(result, answer) }];
  // Whatever won such races did so by chance.
  if (isFlat(result))
    return {
      opening: [{ title: "The answer", blocks: [...sentenceBlocks(result), ...reasonBlocks(result)] }],
      reference,
    };
  return {
    opening: [
      { title: "The answer", blocks: answerBlocks(result) },
      { title: "Convergence", blocks: drawable(convergenceCharts(result)) },
      algorithmsSection(answer),
      codeSection(result, [result]),
      { title: "Time to target", blocks: drawable([targetsChart(result)]) },
      { title: "Crossover by mutation", blocks: pairsBlocks(result) },
      { group: "Why", title: "in short", blocks: reasonBlocks(result) },
    ],
    reference,
  };
}

/** The answer, its reason, the instance, and then the rest. `galleries` limits what is drawn once for each operator. */
export function analysisSections(palette: Palette, result: AnalyzeResult, galleries: number): Section[] {
  const { opening, reference } = adviceSections(palette, result);
  return [
    ...opening,
    ...reasonSections(palette, result),
    instanceSection(result),
    ...reference,
    ...referenceSections(palette, result, galleries),
  ].filter(({ blocks }) => blocks.length > 0);
}

/** One problem among several: its answer and, `withCharts`, how its runs went. */
export function briefSection(palette: Palette, result: AnalyzeResult, title: string, withCharts: boolean): Section {
  const named = { ...result, problem: title };
  const answer = answerIn(result);
  const charts = answer ? convergenceCharts(named) : [olderRaceChart(palette, named)];
  return {
    title,
    blocks: [
      { paragraph: `${describeProblem(result)}.` },
      ...answerBlocks(named),
      ...reasonBlocks(named),
      ...(withCharts ? drawable(charts) : []),
      ...(answer ? [{ summary: "Each algorithm's choice, with its ties", folded: adviceGrid(result) }] : []),
    ],
  };
}
