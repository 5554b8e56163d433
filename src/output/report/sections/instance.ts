import type { AnalyzeResult } from "../../../analysis/result.js";
import { grouped, plural } from "../../../support/words.js";
import { significant } from "../../table.js";
import { estimateCell } from "../../tables/estimate.js";
import { stopNames } from "../../tables/solution.js";
import { instanceCharts } from "../charts/instance.js";
import { densityChart } from "../charts/landscape.js";
import { type Block, filledRows, type Section } from "../content.js";
import { bestWords, firstNumber, labeller } from "../naming.js";

const LONGEST_UNFOLDED = 120;
const LONGEST_LISTED = 10_000;

function bestParagraph(result: AnalyzeResult): Block {
  const { best, density } = result;
  const tours =
    best.distinctTours === null
      ? ""
      : `, or ${plural(best.distinctTours, result.instance.route ? "distinct route" : "distinct tour")}`;
  const proof = best.proven
    ? `, reached by ${plural(best.count ?? 0, "permutation")}${tours}`
    : ", which is not proven optimal";
  const mean = estimateCell(density.mean, (value) => significant(value, 5)).text;
  return {
    paragraph: `The ${bestWords(result)} is ${significant(best.value, 12).text}${proof}. A random permutation has ${mean} on average.`,
  };
}

function solutionBlocks(result: AnalyzeResult): Block[] {
  const { solution, labelled } = result.best;
  const { labels, positionLabels } = result.instance;
  if (solution.length > LONGEST_LISTED)
    return [{ note: `The solution has ${grouped(solution.length)} elements, too many to list; --json has it.` }];
  const first = firstNumber(result);
  const [element, position] = [labeller(labels, first), labeller(positionLabels, first)];
  const items = positionLabels
    ? solution.slice(0, positionLabels.length).map((placed, i) => `${position(i)} → ${element(placed)}`)
    : labelled
      ? stopNames(labelled, " → ")
      : solution.map((placed) => element(placed));
  const counting = labels ? "" : `, counted from ${first}`;
  const heading = positionLabels
    ? `Its assignment${counting}`
    : `Its ${result.instance.route ? "stops" : "elements"} in order${counting}`;
  return solution.length > LONGEST_UNFOLDED
    ? [{ summary: heading, folded: [{ sequence: items }] }]
    : [{ note: `${heading}:` }, { sequence: items }];
}

export function instanceSection(result: AnalyzeResult): Section {
  return {
    title: "The instance and its best solution",
    blocks: [
      ...(result.reading ? [{ note: `The file was read as ${result.reading}.` }] : []),
      bestParagraph(result),
      ...solutionBlocks(result),
      filledRows([...instanceCharts(result), densityChart(result)]),
    ],
  };
}
