import type { EvalResult } from "../../inspection/evaluate.js";
import { KIND_NAMES } from "../../problems/kinds/registry.js";
import { problemRecord } from "./problem.js";
import { significant, type Table, tableOfRecords, type View } from "../table.js";

function readingTable(result: EvalResult): Table {
  const { problem, kind, sense, format, n, seed, solution, solutionFile, value, assumptions } = result;
  const isIdentity = solution.every((element, position) => element === position);
  return {
    headers: ["Problem", problem],
    rows: [
      ["Kind", `${KIND_NAMES[kind]}, to ${sense === "min" ? "minimise" : "maximise"}`],
      ["n", String(n)],
      ...(format ? [["Format", seed === undefined ? format : `${format}, seed ${seed}`]] : []),
      ...assumptions.map((assumption) => ["Assumed", assumption]),
      ["Solution", solutionFile ?? (isIdentity ? "the identity" : "as given")],
      ["Objective", significant(value, 15).text],
    ],
  };
}

export function evalView(results: readonly EvalResult[]): View {
  const records = results.map((result) => {
    const { kind, format, solutionFile, value, stated } = result;
    return { ...problemRecord(result), kind, format, solutionFile, value, stated };
  });
  return { tables: results.map(readingTable), data: tableOfRecords(records) };
}
