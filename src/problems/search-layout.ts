/** The ways to price a move that the search kernel knows. The files in kernel/assembly/search/ describe them. */
export type LayoutName =
  | `${"" | "REAL_"}${"SYMMETRIC_TOUR" | "DIRECTED_TOUR" | "ASSIGNMENT" | "ORDERING"}`
  | `${"SHORT" | "LONG" | "REAL"}_${"FLOW_SHOP" | "TARDINESS"}`
  | "ONE_MACHINE"
  | "LINEAR_ASSIGNMENT"
  | `${"SPARSE" | "DENSE"}_GRAPH`;

/** An instance as the search kernel holds it: `parts` are copied into its memory one after another. */
export interface SearchLayout {
  readonly name: LayoutName;
  readonly parts: readonly ArrayBufferView[];
  /** What the kernel needs after them for itself. It starts as zeros. */
  readonly workingBytes?: number;
  /** Of a route: n + 1, for it is a tour through one more city, which never moves. */
  readonly cities?: number;
  /** Of a sparse graph. */
  readonly degree?: number;
  readonly edges?: number;
  /** Of a flow shop: the size of a row with an entry for each machine. */
  readonly rowBytes?: number;
}

/** The greatest n that the search kernel holds. */
export const LONGEST_IN_SEARCH_KERNEL = 2000;
