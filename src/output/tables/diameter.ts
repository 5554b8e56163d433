import type { DiameterResult, DistanceCheck } from "../../theory/diameter/diameter.js";
import { grouped } from "../../support/words.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { type Cell, significant, type Table, tableOfRecords, type View, withoutEmptyColumns } from "../table.js";

const bracketed = (p: readonly number[]): string => `[${p.join(" ")}]`;
const signed = (value: number): string => `${value > 0 ? "+" : ""}${significant(value, 2).text}`;

/** One phrase for an operator's results at one or more lengths. */
function verdictOn(results: readonly DiameterResult[]): string | null {
  const claims = results.flatMap(({ paper, n }) => (paper ? [{ ...paper, n }] : []));
  if (claims.length === 0) return null;
  const inRange = claims.filter(({ verdict }) => verdict !== "outside range");
  if (inRange.length === 0) return `outside its range, n >= ${claims[0].from}`;
  const failing = inRange.filter(({ verdict }) => verdict === "fails");
  if (failing.length > 0) return `fails at n = ${failing.map(({ n }) => n).join(", ")}`;
  const range = inRange.length < claims.length ? ` in its range, n >= ${claims[0].from}` : "";
  if (inRange[0].verdict === "holds") return `holds${range}`;
  const differences = inRange.map(({ difference }) => difference);
  return `approximate${range}: off by ${distinct([Math.min(...differences), Math.max(...differences)].map(signed)).join(" to ")}`;
}

function diameterTable(byOperator: readonly DiameterResult[][]): Table {
  const lengths = distinct(byOperator.flat().map(({ n }) => n));
  const cut = byOperator.flat().filter(({ unreachable }) => unreachable > 0);
  return withoutEmptyColumns({
    title: "True diameter, by breadth-first search",
    headers: ["Operator", ...lengths.map((n, i) => (i === 0 ? `n = ${n}` : String(n))), "Paper's formula", "Verdict"],
    rows: byOperator.map((results) => [
      results[0].operator,
      ...lengths.map((length) => results.find(({ n }) => n === length)?.diameter ?? null),
      results[0].paper?.formula ?? null,
      verdictOn(results),
    ]),
    notes: cut.map(
      ({ operator, n, unreachable }) =>
        `At n = ${n}, ${operator} never reaches ${grouped(unreachable)} permutations; its figure covers the rest.`,
    ),
  });
}

function findings(
  name: string,
  operator: string,
  { counterexample, triangle: { violation } }: DistanceCheck,
): string[] {
  const lines: string[] = [];
  if (counterexample) {
    const { permutation, distance, editDistance } = counterexample;
    lines.push(
      `${name} puts ${bracketed(permutation)} at ${distance} from the identity, but ${operator} needs ${editDistance}.`,
    );
  }
  if (violation) {
    const { p, q, r, pq, qr, pr } = violation;
    lines.push(
      `${name} puts ${bracketed(r)} at ${pr} from ${bracketed(p)}, but at ${pq} + ${qr} by way of ${bracketed(q)}.`,
    );
  }
  return lines;
}

function checkTable(results: readonly DiameterResult[]): Table {
  const checks = results.flatMap(({ operator, n, distances }) =>
    Object.entries(distances).map(([name, check]) => ({ operator, n, name, check })),
  );
  const rowOf = ({
    operator,
    n,
    name,
    check: { equalsEditDistance, counterexample, triangle },
  }: (typeof checks)[number]): Cell[] => [
    operator,
    n,
    name,
    counterexample ? `no, first at n = ${counterexample.permutation.length}` : (equalsEditDistance ?? "not known"),
    triangle.holds
      ? triangle.n < n
        ? `holds as far as searched, n = ${triangle.n}`
        : "holds"
      : `fails at n = ${triangle.n}`,
  ];
  return {
    title: "Each distance function against the true edit distance",
    headers: ["Operator", "n", "Distance", "Equal", "Triangle inequality"],
    rows: checks.map(rowOf),
    notes: distinct(checks.flatMap(({ name, operator, check }) => findings(name, operator, check))),
  };
}

export function diameterView(results: readonly DiameterResult[]): View {
  const byOperator = groupBy(results, ({ operator }) => operator);
  const longest = byOperator.map((group) => group.reduce((most, result) => (result.n > most.n ? result : most)));
  const counts: Table = {
    title: "Permutations at each distance from the identity",
    headers: ["Operator", "n", "One farthest", "Counts at 0, 1, 2, ..."],
    rows: longest.map((result) => [result.operator, result.n, result.farthest.join(" "), result.counts.join(" ")]),
  };
  const records = results.flatMap(({ operator, n, diameter, paper, counts: atLevel }) =>
    atLevel.map((permutations, distance) => ({
      operator,
      n,
      diameter,
      formula: paper?.formula,
      formulaValue: paper?.value,
      verdict: paper?.verdict,
      distance,
      permutations,
    })),
  );
  return {
    tables: [diameterTable(byOperator), counts, checkTable(longest)].filter(({ rows }) => rows.length > 0),
    data: tableOfRecords(records),
  };
}
