// The closed forms of Cicirello (2022), tables 2 and 4. Each is held once, and both evaluated and shown.
import { exactMatch } from "../distances/cycle-based.js";
import { cyclicEdge } from "../distances/edge-based.js";
import type { Counted, DistanceDefinition } from "../distances/model.js";
import { insertion, reversal, scramble, swap } from "../operators/classic.js";
import type { OperatorModel } from "../operators/model.js";
import { mathjs } from "../support/mathjs.js";

interface DiameterForm {
  readonly expression: string;
  /** The least n for which the paper claims it. */
  readonly from: number;
  readonly approximate?: boolean;
}

interface Forms {
  readonly diameter: DiameterForm;
  /** The mean change of one move. A pair in brackets is a range. */
  readonly rates: Record<Counted, string>;
}

const N_LESS_ONE: DiameterForm = { expression: "n - 1", from: 1 };

const CLASSIC = new Map<OperatorModel, Forms>([
  [swap, { diameter: N_LESS_ONE, rates: { positions: "2", edges: "4" } }],
  [insertion, { diameter: N_LESS_ONE, rates: { positions: "(n + 4) / 3", edges: "3" } }],
  [reversal, { diameter: N_LESS_ONE, rates: { positions: "[(n + 1) / 3, (n + 4) / 3]", edges: "2" } }],
  [scramble, { diameter: { expression: "1", from: 2 }, rates: { positions: "(n + 1) / 3", edges: "(n + 1) / 3" } }],
]);

const CYCLE_ALPHA: Forms = {
  diameter: { expression: "2", from: 4 },
  rates: { positions: "(2 - alpha) / (1 - alpha)", edges: "(4 - 2 alpha) / (1 - alpha)" },
};

function cycleKmaxForms(kmax: number): Forms {
  return {
    diameter:
      kmax >= 5
        ? { expression: "2 n / kmax", from: kmax, approximate: true }
        : { expression: "max(floor(n / 2), ceil((n - 1) / (kmax - 1)))", from: 1 },
    rates: { positions: "(kmax + 2) / 2", edges: "kmax + 2" },
  };
}

export const CALCULUS_DISTANCES: readonly string[] = [exactMatch.name, cyclicEdge.name];

/** Undefined for an operator that the paper does not have. */
function formsOf(operator: OperatorModel): Forms | undefined {
  const { cycleLength } = operator;
  if (CLASSIC.has(operator) || !cycleLength) return CLASSIC.get(operator);
  return cycleLength.alpha === undefined ? cycleKmaxForms(cycleLength.kmax) : CYCLE_ALPHA;
}

export function isInPaper(operator: OperatorModel): boolean {
  return formsOf(operator) !== undefined;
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
  const form = formsOf(operator)?.diameter;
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
  { counts }: DistanceDefinition,
  n: number,
): (PaperRate & { bounded: boolean }) | undefined {
  const expression = counts && formsOf(operator)?.rates[counts];
  if (expression === undefined) return undefined;
  const { formula, values, growsWithN } = evaluated(expression, operator, n);
  return { formula, low: Math.min(...values), high: Math.max(...values), bounded: !growsWithN };
}
