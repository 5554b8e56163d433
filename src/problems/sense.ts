/** Whether lower or higher objective values are better. */
export type Sense = "min" | "max";

/** Multiplying by this turns the objective into a cost, where lower is better. */
export function costSign(sense: Sense): 1 | -1 {
  return sense === "min" ? 1 : -1;
}
