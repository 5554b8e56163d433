import { type Result, resultsOf } from "../../../results/result.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { fixed, significant } from "../../table.js";
import { listInWords } from "../../../support/words.js";
import type { Section } from "../content.js";
import { pairedFdc } from "./studies.js";

const PAPER_LENGTH = 10;

function editDistancePoints(results: readonly Result[]): string[] {
  const changes = pairedFdc(resultsOf("fdc", results)).flatMap(({ result, edit }) =>
    Object.entries(edit?.fdc ?? {}).flatMap(([operator, r]) => {
      const [before, after] = [result.fdc[operator], r].map((value) => fixed(value, 4).text);
      return before === after ? [] : [{ operator, text: `from ${before} to ${after} on ${result.problem}` }];
    }),
  );
  return groupBy(changes, ({ operator }) => operator).map(
    (group) =>
      `The paper measures ${group[0].operator} by a stand-in distance, as it says in Section 3.3. With its true edit distance, FDC moves ${listInWords(group.map(({ text }) => text))}.`,
  );
}

function diameterPoints(results: readonly Result[]): string[] {
  const diameters = resultsOf("diameter", results);
  const inexact = groupBy(
    diameters.filter(({ paper }) => paper?.verdict === "approximate" || paper?.verdict === "fails"),
    ({ operator }) => operator,
  );
  const failing = diameters.flatMap(({ distances }) =>
    Object.entries(distances).flatMap(([name, { triangle }]) =>
      triangle.holds ? [] : [`${name} distance (from n = ${triangle.n})`],
    ),
  );
  return [
    ...inexact.map(
      (group) =>
        `For ${group[0].operator}, Section 3.3.1 gives a diameter of about ${group[0].paper?.formula}. From n = ${group[0].n} to ${group.at(-1)?.n} it is exactly ${group.map(({ diameter }) => diameter).join(", ")}.`,
    ),
    ...(failing.length > 0
      ? [
          `The search confirms what Section 3.2 shows by examples: the triangle inequality fails for ${listInWords(distinct(failing))}.`,
        ]
      : []),
  ];
}

function calculusPoints(results: readonly Result[]): string[] {
  const gaps = resultsOf("calculus", results)
    .filter(({ n }) => n === PAPER_LENGTH)
    .flatMap(({ operator, details }) =>
      Object.entries(details).flatMap(([distance, { value, paper }]) =>
        paper && value !== null ? [{ operator, distance, value, limit: paper.high }] : [],
      ),
    );
  const widest = gaps.toSorted((a, b) => a.value / a.limit - b.value / b.limit).at(0);
  if (!widest) return [];
  const { operator, distance, value, limit } = widest;
  return [
    `Most entries of the calculus table are limits for large n, as Section 3.3.3 says of the edges that cycle mutation changes. At n = ${PAPER_LENGTH}, one move of ${operator} changes ${distance} distance by ${significant(value, 3).text}, where the table has ${significant(limit, 3).text}.`,
  ];
}

/** Every statement here is put together from the results, so none can outlive them. */
export function paperFinding(results: readonly Result[]): Section {
  const compared = resultsOf("fdc", results).flatMap(({ editDistance, details }) =>
    editDistance ? [] : Object.values(details).filter(({ agrees }) => agrees !== undefined),
  );
  const claims = resultsOf("diameter", results).flatMap(({ paper }) =>
    paper?.verdict === "holds" || paper?.verdict === "fails" ? [paper.verdict] : [],
  );
  const verdict = [
    `${compared.filter(({ agrees }) => agrees).length} of the paper's ${compared.length} FDC values are reproduced to four decimals,`,
    `and its exact diameter formulas hold in ${claims.filter((claim) => claim === "holds").length} of the ${claims.length} cases searched.`,
  ];
  return {
    title: "Its exact results, and what is refined",
    blocks: [
      { paragraph: verdict.join(" "), prominent: true },
      { paragraph: "Exact results add to the paper in these places:" },
      { points: [...editDistancePoints(results), ...diameterPoints(results), ...calculusPoints(results)] },
      {
        paragraph:
          "The paper does not mention that its ten-city tour has edge lengths rounded to whole numbers; paper:tsp rounds them too. The experiments draw their own instances from the paper's families.",
      },
    ],
  };
}
