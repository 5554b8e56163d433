// The pieces that tell python/neighbours.py an operator's neighbours, from the patterns that the library itself uses.
import { partsOf } from "../operators/mix.js";
import type { OperatorModel } from "../operators/model.js";
import { EXCHANGED, FIRST_REVERSED, SECOND_REVERSED } from "../operators/move.js";
import type { Pattern } from "../operators/patterns.js";
import { distinct } from "../support/grouping.js";

const ACTIONS = [
  [FIRST_REVERSED, "reverse first"],
  [SECOND_REVERSED, "reverse second"],
  [EXCHANGED, "exchange"],
] as const;

function lineOf({ turns, least, open }: Pattern): string {
  const actions = ACTIONS.flatMap(([bit, action]) => (turns & bit ? action : []));
  const lengths = least.map((length, i) => `${length}${open.includes(i) ? "+" : ""}`);
  return `    ("${actions.join(", ")}", "${lengths.join(" ")}"),`;
}

/** The same moves in fewer lines: a length of 2 and one of 3+ make 2+, where all else is equal. */
function merged(patterns: readonly Pattern[]): readonly Pattern[] {
  for (const shorter of patterns)
    for (const i of shorter.least.keys()) {
      if (shorter.open.includes(i)) continue;
      const both = { ...shorter, open: [...shorter.open, i] };
      const line = lineOf({ ...both, least: both.least.with(i, both.least[i] + 1) });
      const longer = patterns.find((pattern) => lineOf(pattern) === line);
      if (longer) return merged([both, ...patterns.filter((pattern) => pattern !== shorter && pattern !== longer)]);
    }
  return patterns;
}

export function neighbourhoodPieces(operator: OperatorModel): string[] {
  const parts = partsOf(operator);
  const kmax = Math.max(...parts.map(({ cycleLength }) => cycleLength?.kmax ?? 0));
  const listed = kmax > 2 ? `cycle_descent(n, rng, evaluations, ${kmax})` : "listed_descent(n, rng, evaluations)";
  const lines = merged(distinct(parts.flatMap(({ patterns }) => patterns ?? []))).map(lineOf);
  return [
    `# The moves that rearrange two blocks, each once. The lengths are those of what comes before the blocks,
# of the first, of the gap and of the second; 2+ is two or more.
BLOCK_MOVES = [\n${lines.toSorted().join("\n")}\n]`,
    `def descent(n: int, rng: random.Random, evaluations: int) -> Descent:
    return ${parts.every(({ patterns }) => patterns) ? listed : "random_descent(n, rng)"}`,
  ];
}
