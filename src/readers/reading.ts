import type { ProblemData } from "../problems/model.js";

/** What a bare matrix can be: a table of distances, symmetric or not, or an ordering problem. */
export type MatrixKind = "tsp" | "atsp" | "lop";

export const MATRIX_KINDS: readonly MatrixKind[] = ["tsp", "atsp", "lop"];

/** What a reader made of a file. */
export interface Reading<Content = ProblemData> {
  readonly content: Content;
  readonly format: string;
  /** Set where the `as` option decided the reading. */
  readonly as?: MatrixKind;
}
