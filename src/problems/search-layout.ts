/** The ways to price a move that the search kernel knows. The files in kernel/assembly/search/ describe them. */
export type LayoutName = "SYMMETRIC_TOUR" | "DIRECTED_TOUR" | "ASSIGNMENT" | "SPARSE_GRAPH" | "DENSE_GRAPH";

/** An instance as the search kernel holds it: `parts` are copied into its memory one after another. */
export interface SearchLayout {
  readonly name: LayoutName;
  readonly parts: readonly ArrayBufferView[];
  readonly degree?: number;
  readonly edges?: number;
}

/** The greatest n that the search kernel holds. */
export const LONGEST_IN_SEARCH_KERNEL = 2000;
