import { algorithmOf } from "../../../algorithms/registry.js";
import type { ExperimentResult } from "../../../experiment/result.js";
import { type ClaimVerdict, judgePaperClaims, SHORTEST_FOR_CLAIMS } from "../../../reproduction/claims/verdicts.js";
import { groupBy } from "../../../support/grouping.js";
import { grouped, listInWords } from "../../../support/words.js";
import { probability } from "../../table.js";
import type { Block, Section } from "../content.js";

const PAPER_EVALUATIONS = 10_000_000;
const TITLE = "The paper's conclusions";
const IN_THE_PLURAL = { holds: "hold", "holds in part": "hold in part", fails: "fail", untested: "are untested" };

function evidenceBlock({ claim, test, verdict, parts }: ClaimVerdict, index: number): Block {
  return {
    table: {
      title: `${index + 1}. ${claim} It ${verdict}.`,
      headers: ["Family", "Algorithm", "Holds", "Figures (mean best cost, unless said otherwise)", "p"],
      rows: parts.map(({ problem, algorithm, holds, figures, p }) => [
        problem,
        algorithmOf(algorithm).label,
        holds ? "yes" : "no",
        figures,
        probability(p),
      ]),
      notes: [test],
    },
    marked: parts.map(({ holds }) => [false, false, holds, false, false]),
  };
}

/** The verdicts, and then the figures behind each. */
export function claimSections(cells: readonly ExperimentResult[]): Section[] {
  const verdicts = judgePaperClaims(cells);
  const longest = Math.max(...cells.map(({ evaluations }) => evaluations));
  if (verdicts.every(({ verdict }) => verdict === "untested")) {
    const paragraph = `The paper's claims are about long runs, and these end at ${grouped(longest)} evaluations. To judge them, give --evaluations of at least ${grouped(SHORTEST_FOR_CLAIMS)}, or --experiments reports/paper-experiments.json for the saved runs of its whole protocol.`;
    return [{ title: TITLE, blocks: [{ paragraph, prominent: true }] }];
  }
  const counts = groupBy(verdicts, ({ verdict }) => verdict).map(
    ({ length, 0: { verdict } }) =>
      `${length} ${length === 1 && verdict !== "untested" ? verdict : IN_THE_PLURAL[verdict]}`,
  );
  const departures = [
    ...(longest === PAPER_EVALUATIONS ? [] : [`the paper's runs go to ${grouped(PAPER_EVALUATIONS)}`]),
    ...(cells[0].acceptTies ? ["its EA rejects ties, which this one accepts"] : []),
  ];
  const opening = `Of ${verdicts.length} claims that the paper makes about its experiments, ${listInWords(counts)}. They are judged on ${cells[0].runs} runs of up to ${grouped(longest)} evaluations${departures.length > 0 ? `; ${listInWords(departures)}` : ", as in the paper"}.`;
  const table = {
    headers: ["", "Claim", "Verdict", "Parts that hold"],
    rows: verdicts.map(({ claim, verdict, parts }, i) => [
      i + 1,
      claim,
      verdict,
      `${parts.filter(({ holds }) => holds).length} of ${parts.length}`,
    ]),
    notes: [
      "The first four are its conclusions, and the rest come from its results. Two operators are compared by its two-sided rank-sum test and, since they ran on the same instances, by a sign test. The smaller p is doubled, and held against 0.05. A p of 1 means that the runs hardly lean the way that is tested, or not at all.",
      "The manual's page docs/paper.md holds the saved runs of the whole protocol against the author's, and says why some claims fall short on them. In a clone, \"npm run reports\" draws this page from those runs in a minute; making them again takes most of an hour.",
    ],
  };
  return [
    {
      title: TITLE,
      blocks: [
        { paragraph: opening, prominent: true },
        { table, marked: verdicts.map(({ verdict }) => [false, false, verdict === "holds", false]) },
      ],
    },
    {
      title: "The figures behind each verdict",
      blocks: verdicts.flatMap((verdict, i) => (verdict.parts.length > 0 ? [evidenceBlock(verdict, i)] : [])),
    },
  ];
}
