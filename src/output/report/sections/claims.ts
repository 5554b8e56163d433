import { algorithmOf } from "../../../algorithms/registry.js";
import type { ExperimentResult } from "../../../experiment/result.js";
import { type ClaimVerdict, judgePaperClaims, SHORTEST_FOR_CLAIMS } from "../../../reproduction/claims/verdicts.js";
import { grouped, listInWords } from "../../../support/words.js";
import { probability } from "../../table.js";
import type { Block, Section } from "../content.js";

const PAPER_EVALUATIONS = 10_000_000;
const TITLE = "The paper's conclusions";
const IN_THE_PLURAL = { holds: "hold", "holds in part": "hold in part", fails: "fail", untested: "are untested" };
const ORDER = ["holds", "holds in part", "fails", "untested"] as const;

const yesOrNo = (holds: boolean): string => (holds ? "yes" : "no");

function verdictsInWords({ verdict, verdictByPaper }: ClaimVerdict): string {
  return verdict === verdictByPaper
    ? `It ${verdict} by both tests.`
    : `It ${verdictByPaper} by the paper's test, and ${verdict} by ours.`;
}

function tally(verdicts: readonly ClaimVerdict["verdict"][]): string {
  const counts = ORDER.flatMap((kind) => {
    const { length } = verdicts.filter((verdict) => verdict === kind);
    const singular = kind === "untested" ? "is untested" : kind;
    return length === 0 ? [] : [`${length} ${length === 1 ? singular : IN_THE_PLURAL[kind]}`];
  });
  return listInWords(counts);
}

function withCount(verdict: ClaimVerdict["verdict"], held: readonly boolean[]): string {
  return verdict === "holds in part" ? `${verdict} (${held.filter(Boolean).length} of ${held.length})` : verdict;
}

function evidenceBlock(judged: ClaimVerdict, index: number): Block {
  const { claim, sections, test, parts } = judged;
  return {
    table: {
      title: `${index + 1}. ${claim} ${verdictsInWords(judged)}`,
      headers: [
        "Family",
        "Algorithm",
        "Figures (mean best cost, unless said otherwise)",
        "Holds by the paper's test",
        "Its p",
        "Holds by ours",
        "Our p",
      ],
      rows: parts.map(({ problem, algorithm, figures, holdsByPaper, pByPaper, holds, p }) => [
        problem,
        algorithmOf(algorithm).label,
        figures,
        yesOrNo(holdsByPaper),
        probability(pByPaper),
        yesOrNo(holds),
        probability(p),
      ]),
      notes: [`From ${sections.length > 1 ? "Sections" : "Section"} ${listInWords(sections)}. ${test}`],
    },
    marked: parts.map(({ holdsByPaper, holds }) => [false, false, false, holdsByPaper, false, holds, false]),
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
  const departures = [
    ...(longest === PAPER_EVALUATIONS ? [] : [`the paper's runs go to ${grouped(PAPER_EVALUATIONS)}`]),
    ...(cells[0].acceptTies ? ["its EA rejects ties, which this one accepts"] : []),
  ];
  const byPaper = tally(verdicts.map(({ verdictByPaper }) => verdictByPaper));
  const byUs = tally(verdicts.map(({ verdict }) => verdict));
  const opening = `Of ${verdicts.length} claims that the paper makes about its experiments, by its own test ${byPaper}. By ours, ${byUs}. They are judged on ${cells[0].runs} new runs of up to ${grouped(longest)} evaluations${departures.length > 0 ? `; ${listInWords(departures)}` : ", as in the paper"}.`;
  const table = {
    headers: ["", "Claim", "Section", "By the paper's test", "By ours"],
    rows: verdicts.map(({ claim, sections, verdict, verdictByPaper, parts }, i) => {
      const [papers, ours] = [parts.map(({ holdsByPaper }) => holdsByPaper), parts.map(({ holds }) => holds)];
      return [i + 1, claim, sections.join(", "), withCount(verdictByPaper, papers), withCount(verdict, ours)];
    }),
    notes: [
      "A claim holds if all of its parts do, and fails if none does. Where it says that one operator beats another, failing means that these runs do not show it. The author's runs, on other instances, may have shown it.",
      "The paper's test is the two-sided rank-sum test at 0.05, without adjustment, and here exact where most runs tie. Ours adds a sign test, since all operators ran on the same instances: it doubles the smaller p, and adjusts it where any of several comparisons would settle a claim. We chose the sign test after seeing the data, so a verdict that rests on it alone is weaker evidence. A p of 1 means that the runs hardly lean the way that is tested, or not at all.",
      "The manual's page docs/paper.md holds the saved runs of the whole protocol against the author's, and says why some claims fall short on them. In a clone, \"npm run reports\" draws this page from those runs in a minute; making them again takes most of an hour.",
    ],
  };
  return [
    {
      title: TITLE,
      blocks: [
        { paragraph: opening, prominent: true },
        {
          table,
          marked: verdicts.map(({ verdict, verdictByPaper }) => [
            false,
            false,
            false,
            verdictByPaper === "holds",
            verdict === "holds",
          ]),
        },
      ],
    },
    {
      title: "The figures behind each verdict",
      blocks: verdicts.flatMap((verdict, i) => (verdict.parts.length > 0 ? [evidenceBlock(verdict, i)] : [])),
    },
  ];
}
