import type { SetAdvice, VerdictResult } from "../../../analysis/advice/result.js";
import { partsInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { plural } from "../../../support/words.js";
import { someNames } from "../../tables/advice.js";
import { finalsTable } from "../../tables/answer.js";
import { shortName } from "../../tables/problem.js";
import type { Section } from "../content.js";
import { algorithmsSection, answerBlocks, answerIn, frameworkBlocks, reasonBlocks } from "./answer.js";
import { codeSection } from "./code.js";
import { adviceGrid } from "./races.js";

/** `analyses` are those of the set, where the page has them all, and `titles` what it calls them. */
export function setSections(
  verdict: VerdictResult,
  analyses: readonly AnalyzeResult[],
  titles: readonly string[],
): Section[] {
  const dissent = ({ disagree }: SetAdvice): string[] => {
    const names = disagree.map(
      ({ index, problem, ...own }) => `${titles[index] ?? shortName(problem)} (${partsInWords(own)})`,
    );
    return names.length > 0 ? [`Another does better on ${someNames(names, Infinity)}`] : [];
  };
  const title = `The answer for ${plural(verdict.problems.length, "instance")} together`;
  const grid = adviceGrid(verdict, dissent);
  const answer = answerIn(verdict);
  if (!answer)
    return [{ title, blocks: [...answerBlocks(verdict, grid), ...reasonBlocks(verdict), ...frameworkBlocks(verdict)] }];
  return [
    { title, blocks: [...answerBlocks(verdict), ...reasonBlocks(verdict)] },
    algorithmsSection(answer),
    codeSection(verdict, analyses),
    { title: "Ties, and instances that disagree", blocks: [...grid, { table: finalsTable(answer) }], folded: true },
  ].filter(({ blocks }) => blocks.length > 0);
}
