import type { OperatorModel } from "../../operators/model.js";
import type { AnalyzeResult, OperatorLandscape } from "../result.js";
import type { Study, Subject } from "../study.js";

type Figures = OperatorLandscape["figures"];

/** A measure's part of an operator's landscape. The `figures` and `omitted` of all measures are joined. */
export type LandscapePart = Partial<Omit<OperatorLandscape, "figures">> & { figures?: Partial<Figures> };

/** Where and how tables show one of an operator's figures. */
export interface FigureColumn {
  readonly key: keyof Figures;
  readonly table: "fdc" | "move" | "optima" | "descents";
  readonly heading: string;
  /** A number gives the significant digits. */
  readonly style: "correlation" | "percent" | "count" | number;
}

/**
 * Something that `analyze` finds out, about the problem or about each operator on it. Define one with
 * `satisfies Measure`, so that the compiler can hold its keys against the result's.
 */
export interface Measure {
  /** Gathers evidence that needs no advice, while the races are run. These operators will be among those measured. */
  ahead?(subject: Subject, operators: readonly OperatorModel[]): Promise<unknown>;
  /** Its keys of the result. The `warnings` of all measures are joined. */
  ofProblem?(study: Study): Promise<Partial<AnalyzeResult>>;
  ofOperator?(study: Study, operator: OperatorModel): Promise<LandscapePart>;
  readonly columns?: readonly FigureColumn[];
}
