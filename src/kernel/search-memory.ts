// What the hosts of the search kernel and the GA's both write: operators, and an instance's layout.
import { partsOf } from "../operators/mix.js";
import type { KernelDraw, OperatorModel } from "../operators/model.js";
import type { SearchLayout } from "../problems/search-layout.js";
import { remembered } from "../support/memo.js";
import type { Constant } from "./wasm.js";

/** What `PARTS` and `LENGTH_CHANCES` have room for. */
const MOST_PARTS = 1000;
const MOST_ALPHAS = 8;
/** A search of the chances starts from one of so many places. */
const STARTS = 256;

function alphasOf(operators: readonly OperatorModel[]): number[] {
  return [...new Set(operators.flatMap(partsOf).flatMap(({ cycleLength }) => cycleLength?.alpha ?? []))];
}

const fitsBeside = remembered((operator: OperatorModel) =>
  remembered(
    (kick: OperatorModel) =>
      [operator, kick]
        .map(partsOf)
        .every((parts) => parts.length <= MOST_PARTS && parts.every((part) => part.kernelDraw)) &&
      alphasOf([operator, kick]).length <= MOST_ALPHAS,
  ),
);

/** Whether a kernel can draw the moves of an operator, and of a kick beside it. */
export function hasKernelDraw(operator: OperatorModel, kick = operator): boolean {
  return fitsBeside(operator)(kick);
}

/** Writes each operator's parts at its address, and the chances of their cycles' lengths. */
export function writeOperators(
  buffer: ArrayBufferLike,
  wasm: Record<KernelDraw | "LENGTH_CHANCES", Constant>,
  n: number,
  operators: readonly (readonly [OperatorModel, Constant])[],
): void {
  const alphas = alphasOf(operators.map(([operator]) => operator));
  const chancesAt = (alpha: number): number => wasm.LENGTH_CHANCES.value + (2 * STARTS + 8 * n) * alphas.indexOf(alpha);
  for (const alpha of alphas) {
    const mass = (lengths: number): number => Math.expm1(lengths * Math.log(alpha));
    const chances = new Float64Array(buffer, chancesAt(alpha) + 2 * STARTS, n);
    for (let i = 0; i < chances.length; i++) chances[i] = i < n - 2 ? mass(i + 1) / mass(n - 1) : Infinity;
    const starts = new Uint16Array(buffer, chancesAt(alpha), STARTS);
    for (let i = 0, passed = 0; i < STARTS; starts[i++] = passed) while (chances[passed] <= i / STARTS) passed++;
  }
  for (const [operator, at] of operators) {
    const entries = partsOf(operator).flatMap(({ kernelDraw, cycleLength }) => {
      if (!kernelDraw) throw new Error(`The search kernel cannot draw ${operator.name}.`);
      const { kmax = 2, alpha } = cycleLength ?? {};
      return [wasm[kernelDraw].value, alpha === undefined ? Math.min(kmax, n) : chancesAt(alpha)];
    });
    new Int32Array(buffer, at.value).set(entries);
  }
}

export function bytesOf({ parts }: SearchLayout): number {
  return parts.reduce((sum, part) => sum + part.byteLength, 0);
}

export function writeLayout(target: ArrayBufferLike, at: number, { parts }: SearchLayout): void {
  for (const { buffer, byteOffset, byteLength } of parts) {
    new Uint8Array(target, at).set(new Uint8Array(buffer, byteOffset, byteLength));
    at += byteLength;
  }
}
