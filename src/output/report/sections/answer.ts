// What to run, what it gains, and the line for each algorithm.
import { algorithmOf } from "../../../algorithms/registry.js";
import { summaryToShow } from "../../../analysis/advice/finding.js";
import type { Answer, Choice, Grid, VerdictResult } from "../../../analysis/advice/result.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { groupBy } from "../../../support/grouping.js";
import { textOf } from "../../table.js";
import { frameworksTable } from "../../tables/advice.js";
import { rankingTable } from "../../tables/analyze.js";
import { algorithmsTable, LENGTHS_NOTE, overallTable } from "../../tables/answer.js";
import type { Block, Section } from "../content.js";
import { adviceGrid } from "./races.js";

type Advised = AnalyzeResult | VerdictResult;

/** Undefined before 0.3.0, and where the budget paid for no race. */
export function answerIn(result: Advised): (Grid<Choice> & Answer) | undefined {
  const { advice = [], overall = [], against = [], omittedCells = [], safest = null } = result;
  return overall.length > 0 ? { ...result, advice, overall, against, omittedCells, safest } : undefined;
}

function overallBlocks(answer: Grid<Choice> & Answer): Block[] {
  const table = overallTable("The best set-up for each length of run", answer, true);
  // Where there is only one algorithm, its line is not shown, but what is said of it still holds.
  const { rows, notes = [] } = algorithmsTable(answer);
  return [
    {
      table: {
        ...table,
        notes: [...(table.notes ?? []), ...(rows.length > 0 ? [] : notes), `${LENGTHS_NOTE} ~ marks a sampled figure.`],
      },
      stacks: true,
    },
  ];
}

export function sentenceBlocks(result: Advised): Block[] {
  const { warnings } = result;
  const [sentence] = summaryToShow(result);
  return [
    ...(sentence ? [{ paragraph: sentence, prominent: true }] : []),
    ...(warnings.length > 0 ? [{ points: warnings.map((warning) => `Warning: ${warning}`) }] : []),
  ];
}

/** The sentence and one table. `grid` stands in where there is no best set-up of all. */
export function answerBlocks(result: Advised, grid: readonly Block[] = olderAnswer(result)): Block[] {
  const answer = answerIn(result);
  return [...sentenceBlocks(result), ...(answer ? overallBlocks(answer) : grid)];
}

export function reasonBlocks(result: Advised): Block[] {
  const points = summaryToShow(result).slice(1).filter(Boolean);
  return points.length > 0 ? [{ points }] : [];
}

/** Results of 0.1.0 have no grid, only a ranking. */
function olderAnswer(result: Advised): Block[] {
  return result.command === "analyze" && !result.advice
    ? [{ table: rankingTable(result) }]
    : adviceGrid<Choice>(result);
}

export function algorithmsSection(answer: Grid<Choice> & Answer): Section {
  const { title = "", ...table } = algorithmsTable(answer);
  const marked = table.rows.map(([label]) => [
    false,
    ...answer.overall.map(({ algorithm }) => algorithmOf(algorithm).label === label),
  ]);
  const hasMeans = answer.overall.some(({ standings }) => standings[0].mean);
  const key = `Each algorithm's choice for so many evaluations${hasMeans ? ", and its mean result" : ""}. Bold on green: the advice.`;
  const blocks = [{ table: { ...table, notes: [key, ...(table.notes ?? [])] }, marked, stacks: true }];
  return { title, blocks: table.rows.length > 0 ? blocks : [] };
}

export function frameworkBlocks(result: Parameters<typeof frameworksTable>[0]): Block[] {
  const table = frameworksTable(result);
  if (table.rows.length === 0) return [];
  const rows = groupBy(table.rows, ([operator]) => operator).map((group) => [
    group[0][0],
    group
      .map(([, framework, name, differs]) => `${textOf(framework)}: ${textOf(name)}${differs ? "†" : ""}`)
      .join("; "),
  ]);
  const differing = table.rows.filter(([, , , differs]) => differs);
  const details = { table: { headers: table.headers, rows: differing } };
  return [
    { table: { ...table, headers: ["Operator", "Its names"], rows } },
    ...(differing.length > 0
      ? [{ summary: "† How these differ from the operator that was raced", folded: [details] }]
      : []),
  ];
}
