import type { ProblemData } from "../problems/model.js";
import type { Naming } from "../problems/naming.js";

/** What a bare matrix can be: a table of distances, symmetric or not, or an ordering problem. */
export const MATRIX_KINDS = ["tsp", "atsp", "lop", "plane", "assignment", "flowshop", "qap"] as const;

/** One of the things that a bare matrix can be. */
export type MatrixKind = (typeof MATRIX_KINDS)[number];

/** What a reader made of a file, with any names that the file gives. */
export interface Reading<Content = ProblemData> extends Readonly<Naming> {
  readonly content: Content;
  readonly format: string;
  /** Set where the `as` option decided the reading. */
  readonly as?: MatrixKind;
}
