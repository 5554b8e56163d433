// The trials of plugin-checks.ts for any operator. In a mix, each part stands them on its own.
import { distinct } from "../support/grouping.js";
import { mixOf, partsOf, weightedParts } from "./mix.js";
import type { OperatorModel } from "./model.js";
import * as ofPart from "./plugin-checks.js";

const distinctParts = (operator: OperatorModel): OperatorModel[] =>
  weightedParts(partsOf(operator)).map(({ part }) => part);

function withParts(operator: OperatorModel, replace: (part: OperatorModel) => OperatorModel): OperatorModel {
  if (!operator.parts) return replace(operator);
  if (!operator.plugin) return operator;
  const replaced = new Map(distinct(operator.parts).map((part) => [part, replace(part)]));
  return mixOf(
    operator.parts.map((part) => replaced.get(part) ?? part),
    operator.name,
  );
}

export function namesakeWarnings(operator: OperatorModel): string[] {
  return distinctParts(operator).flatMap((part) => ofPart.namesakeWarnings(part));
}

export function checkMutate(operator: OperatorModel, n: number): string[] {
  return distinctParts(operator).flatMap((part) => ofPart.checkMutate(part, n));
}

export function withCheckedMoves(operator: OperatorModel, n: number, fromIdentity = false): OperatorModel {
  return withParts(operator, (part) => ofPart.withCheckedMoves(part, n, fromIdentity));
}

export function checkOperators(
  given: readonly OperatorModel[],
  n: number,
): { operators: OperatorModel[]; warnings: string[] } {
  const parts = distinct(given.flatMap(partsOf));
  const { operators, warnings } = ofPart.checkOperators(parts, n);
  return {
    operators: given.map((operator) => withParts(operator, (part) => operators[parts.indexOf(part)])),
    warnings: distinct(warnings),
  };
}
