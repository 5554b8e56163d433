import type { ProblemSummary } from "../../problems/model.js";
import { distinct } from "../../support/grouping.js";
import type { View } from "../table.js";

/** One line for each file, which says how it was read. */
export function readingLines(results: readonly object[]): string[] {
  type Read = Partial<Pick<ProblemSummary, "problem" | "reading">>;
  const about = results as readonly (Read & { objective?: Read; readings?: Read[] })[];
  const summaries = about.flatMap((result) => result.readings ?? [result.objective ?? result]);
  return distinct(summaries.flatMap(({ problem, reading }) => (reading ? [`Read ${problem} as ${reading}.`] : [])));
}

export function withReadings(results: readonly object[], view: View): View {
  return { ...view, lead: [...readingLines(results), ...(view.lead ?? [])] };
}
