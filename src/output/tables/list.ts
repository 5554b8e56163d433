import type { ListResult } from "../../inspection/catalogue.js";
import { namesakesOf } from "../../operators/framework-names.js";
import { groupBy } from "../../support/grouping.js";
import { listInWords } from "../../support/words.js";
import { type Table, tableOfRecords, type View } from "../table.js";

/** One row for a family, with its parameter as a letter. */
function families<Item extends { name: string; description: string }>(items: readonly Item[]): Item[] {
  return groupBy(items, ({ description }) => description).map(([first]) => first);
}

const withLetter = (name: string): string => name.replace(/:\d+$/, ":K").replace(/:0\.\d+$/, ":A");

function crossoversTable(crossovers: NonNullable<ListResult["crossovers"]>): Table {
  const namesakes = crossovers.flatMap(({ name }) =>
    namesakesOf(name).map(({ framework, name: theirs }) => `${theirs} in ${framework} is not ${name}`),
  );
  return {
    title: "Crossovers, for --algorithm ga",
    headers: ["Name", "What it does"],
    rows: crossovers.map(({ name, description }) => [name, description]),
    notes: [`A shared name can mean another operator: ${listInWords(namesakes)}.`],
  };
}

export function listView([{ operators, crossovers = [], distances, problems }]: readonly ListResult[]): View {
  return {
    tables: [
      {
        title: "Operators",
        headers: ["Name", "Distance for FDC", "One move"],
        rows: families(operators).map(({ name, distance, description }) => [
          withLetter(name),
          withLetter(distance),
          description,
        ]),
        notes: [
          "K is a whole number from 2, as in cycle:4. A lies between 0 and 1, as in cycle-alpha:0.25.",
          "A plus sign mixes operators, each with equal chance, as in reversal+or-opt. Repeat one to weight it.",
        ],
      },
      ...(crossovers.length > 0 ? [crossoversTable(crossovers)] : []),
      {
        title: "Distances",
        headers: ["Name", "What it counts"],
        rows: families(distances).map(({ name, description }) => [withLetter(name), description]),
      },
      {
        title: "Problems",
        headers: ["Name", "n", "Any size", "Description"],
        rows: problems.map(({ name, n, anySize, description }) => [name, n, anySize, description]),
        notes: ["--n sets the size where it can be any, and --seed picks the instance of a random: problem."],
      },
    ],
    data: tableOfRecords([
      ...operators.map((operator) => ({ type: "operator", ...operator })),
      ...crossovers.map((crossover) => ({ type: "crossover", ...crossover })),
      ...distances.map((distance) => ({ type: "distance", ...distance })),
      ...problems.map((problem) => ({ type: "problem", ...problem })),
    ]),
  };
}
