// The closed forms of Cicirello (2022), tables 2 and 4. Each is held once, and both evaluated and shown.
import type { OperatorModel } from "../../operators/model.js";
import { mathjs } from "../../support/mathjs.js";

interface DiameterForm {
  readonly expression: string;
  /** The least n for which the paper claims it. */
  readonly from: number;
  readonly approximate?: boolean;
}

const N_LESS_ONE: DiameterForm = { expression: "n - 1", from: 1 };

const DIAMETERS: Record<string, DiameterForm | undefined> = {
  "cycle-alpha": { expression: "2", from: 4 },
  cycle: { expression: "max(floor(n / 2), ceil((n - 1) / (kmax - 1)))", from: 1 },
  swap: N_LESS_ONE,
  insertion: N_LESS_ONE,
  reversal: N_LESS_ONE,
  scramble: { expression: "1", from: 2 },
};

/** Under exact match, then under cyclic edge. A pair in brackets is a range. */
const RATES: Record<string, [string, string] | undefined> = {
  "cycle-alpha": ["(2 - alpha) / (1 - alpha)", "(4 - 2 alpha) / (1 - alpha)"],
  cycle: ["(kmax + 2) / 2", "kmax + 2"],
  swap: ["2", "4"],
  insertion: ["(n + 4) / 3", "3"],
  reversal: ["[(n + 1) / 3, (n + 4) / 3]", "2"],
  scramble: ["(n + 1) / 3", "(n + 1) / 3"],
};

export const CALCULUS_DISTANCES: readonly string[] = ["exact-match", "cyclic-edge"];

function familyOf({ name, plugin }: OperatorModel): string {
  return plugin ? "" : name.split(":")[0];
}

function evaluated(
  expression: string,
  { cycleLength }: OperatorModel,
  n: number,
): { formula: string; values: number[]; growsWithN: boolean } {
  const math = mathjs();
  const tree = math.parse(expression);
  const value = tree.evaluate({ n, ...cycleLength }) as number | { toArray(): number[] };
  return {
    formula: tree.toString(),
    values: typeof value === "number" ? [value] : value.toArray(),
    growsWithN: tree.filter((node) => math.isSymbolNode(node) && node.name === "n").length > 0,
  };
}

/** The paper's formula for a diameter, beside the true one. */
export interface PaperDiameter {
  formula: string;
  value: number;
  /** `approximate` where the paper claims no more, and `fails` where it does. */
  verdict: "holds" | "approximate" | "outside range" | "fails";
  /** The formula's value less the true diameter. */
  difference: number;
  /** The least n of the formula's range. */
  from: number;
}

export function paperDiameter(operator: OperatorModel, n: number, diameter: number): PaperDiameter | null {
  const kmax = familyOf(operator) === "cycle" ? (operator.cycleLength?.kmax ?? 0) : 0;
  const form = kmax >= 5 ? { expression: "2 n / kmax", from: kmax, approximate: true } : DIAMETERS[familyOf(operator)];
  if (!form) return null;
  const { formula, values } = evaluated(form.expression, operator, n);
  const difference = values[0] - diameter;
  const verdict =
    n < form.from ? "outside range" : form.approximate ? "approximate" : difference === 0 ? "holds" : "fails";
  return { formula, value: values[0], verdict, difference, from: form.from };
}

/** The paper's closed form or limit for a mean change. `low` and `high` differ where it gives a range. */
export interface PaperRate {
  formula: string;
  low: number;
  high: number;
}

export function paperRate(
  operator: OperatorModel,
  distance: string,
  n: number,
): (PaperRate & { bounded: boolean }) | undefined {
  const expression = RATES[familyOf(operator)]?.[CALCULUS_DISTANCES.indexOf(distance)];
  if (expression === undefined) return undefined;
  const { formula, values, growsWithN } = evaluated(expression, operator, n);
  return { formula, low: Math.min(...values), high: Math.max(...values), bounded: !growsWithN };
}
