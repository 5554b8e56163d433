import type { SetAdvice, VerdictResult } from "../../../analysis/advice/result.js";
import { plural } from "../../../support/words.js";
import { someNames } from "../../tables/advice.js";
import { shortName } from "../../tables/problem.js";
import type { Section } from "../content.js";
import { adviceGrid, frameworkBlocks, openingBlocks } from "./answer.js";

/** `titles` are what the page calls the set's instances, where it has their analyses. */
export function verdictSection(verdict: VerdictResult, titles: readonly string[]): Section {
  const dissent = ({ disagree }: SetAdvice): string[] => {
    const names = disagree.map(
      ({ index, problem, operator }) => `${titles[index] ?? shortName(problem)} (${operator})`,
    );
    return names.length > 0 ? [`Another does better on ${someNames(names, Infinity)}`] : [];
  };
  return {
    title: `The answer for ${plural(verdict.problems.length, "instance")} together`,
    blocks: [...openingBlocks(verdict), ...adviceGrid(verdict, dissent), ...frameworkBlocks(verdict)],
  };
}
