import { ASSIGNMENT } from "./assignment/definition.js";
import type { KindDefinition } from "./definition.js";
import { FLOW_SHOP } from "./flow-shop/definition.js";
import { FLOW_TIME } from "./flow-time/definition.js";
import { LINEAR_ASSIGNMENT } from "./linear-assignment/definition.js";
import { ORDERING } from "./ordering/definition.js";
import { ROUTE } from "./route/definition.js";
import { SUBGRAPH } from "./subgraph/definition.js";
import { TARDINESS } from "./tardiness/definition.js";
import { TOUR_OF_MATRIX, TOUR_OF_POINTS } from "./tour/definition.js";

/** In the order in which their families are listed. */
const REGISTRY = [
  TOUR_OF_MATRIX,
  TOUR_OF_POINTS,
  ROUTE,
  ASSIGNMENT,
  LINEAR_ASSIGNMENT,
  SUBGRAPH,
  FLOW_SHOP,
  FLOW_TIME,
  TARDINESS,
  ORDERING,
] as const;

type Registered = (typeof REGISTRY)[number];
type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;

/** All that defines an instance of any kind. Matrices are n by n, by rows. */
export type ProblemData = Parameters<Registered["objective"]>[0];

/** The kinds of problem that permscape knows. `own` is a user's function. */
export type ProblemKind = KeysOfEach<Registered["names"]> | "own";

/** Any one kind, which names only some of them. */
type AnyKind = Omit<KindDefinition<ProblemData, ProblemKind>, "names"> & {
  readonly names: Readonly<Record<string, string>>;
};

export const KINDS: readonly AnyKind[] = REGISTRY;

export const KIND_NAMES = Object.fromEntries([
  ...KINDS.flatMap(({ names }) => Object.entries<string>(names)),
  ["own", "Your own objective"],
]) as Readonly<Record<ProblemKind, string>>;

export const PROBLEM_KINDS = Object.keys(KIND_NAMES) as readonly ProblemKind[];

export function kindOf(data: ProblemData): AnyKind {
  const [definition, ...others] = KINDS.filter(({ type }) => type === data.type);
  if (others.length > 0) throw new Error(`Two kinds of problem have the data type "${data.type}".`);
  return definition;
}
