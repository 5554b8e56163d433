import type { Crossover, CrossoverModel } from "../crossovers/model.js";
import { pluginCrossoverModel } from "../crossovers/plugin.js";
import { crossoverModel } from "../crossovers/registry.js";
import { type CycleTypeAtlas, tabulated } from "../distances/cycle-based.js";
import type { Distance, DistanceModel } from "../distances/model.js";
import { pluginDistanceModel } from "../distances/plugin.js";
import { distanceModel, modelOfDefinition } from "../distances/registry.js";
import { PluginError } from "../support/errors.js";
import { mixOf, partsOf } from "../operators/mix.js";
import type { Operator, OperatorModel } from "../operators/model.js";
import { pluginOperatorModel } from "../operators/plugin.js";
import { operatorModel } from "../operators/registry.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";
import type { Problem, ProblemData, ProblemModel } from "../problems/model.js";
import { pluginProblemModel } from "../problems/plugin/objective.js";
import type { ProgramProbe, ProgramSource } from "../problems/program/source.js";
import { modelOfData } from "../problems/registry.js";
import { tabled } from "../problems/tabled.js";
import { importPlugin } from "./modules.js";

/**
 * A model in the form in which it reaches a task: data or a module's address, which cross to worker
 * threads, or the live model of a user's object, which keeps the task on the calling thread.
 */
type Portable<Model, BuiltIn> = { builtIn: BuiltIn } | { origin: ModuleOrigin; witness?: number } | { live: Model };

export type PortableProblem =
  | Portable<ProblemModel, { name: string; data: ProblemData }>
  | { program: ProgramSource; known: ProgramProbe }
  | { tabled: PortableProblem; values: Float64Array };
export type PortableOperator = Portable<OperatorModel, string> | { mix: PortableOperator[]; name: string };
export type PortableCrossover = Portable<CrossoverModel, string>;
export type PortableDistance =
  Portable<DistanceModel, string> | { ofOperator: ModuleOrigin } | { tabulated: CycleTypeAtlas };

export function packProblem(problem: ProblemModel): PortableProblem {
  const { name, data, origin, witness, program, table } = problem;
  if (table) return { tabled: packProblem(table.of), values: table.values };
  if (program) return { program: program.source, known: program.known };
  return data ? { builtIn: { name, data } } : origin ? { origin, witness } : { live: problem };
}

/** Trying a module out costs evaluations, so a thread does it once and not for every stage. */
const triedOut = new WeakMap<Problem, ProblemModel>();

export async function unpackProblem(packed: PortableProblem): Promise<ProblemModel> {
  if ("live" in packed) return packed.live;
  if ("builtIn" in packed) return modelOfData(packed.builtIn.data, { name: packed.builtIn.name });
  if ("tabled" in packed) return tabled(await unpackProblem(packed.tabled), packed.values);
  if ("program" in packed)
    return (await import("../problems/program/objective.js")).programModel(packed.program, packed.known);
  const plugin = await importPlugin<Problem>(packed.origin, "problem");
  const tried = triedOut.get(plugin);
  if (tried && tried.witness === packed.witness && tried.name === packed.origin.label) return tried;
  const model = pluginProblemModel(plugin, packed.origin);
  triedOut.set(plugin, model);
  if (packed.witness === undefined || packed.witness === model.witness) return model;
  throw new PluginError(
    `${model.name} builds another instance on each thread. Seed its random numbers, for example with permscape's createRandom.`,
  );
}

export function packOperator(operator: OperatorModel): PortableOperator {
  const { name, plugin, origin, parts } = operator;
  if (plugin && parts?.every((part) => !part.plugin || part.origin)) return { mix: parts.map(packOperator), name };
  return plugin ? (origin ? { origin } : { live: operator }) : { builtIn: name };
}

export async function unpackOperator(packed: PortableOperator): Promise<OperatorModel> {
  if ("live" in packed) return packed.live;
  if ("builtIn" in packed) return operatorModel(packed.builtIn);
  if ("mix" in packed) {
    const parts: OperatorModel[] = [];
    for (const part of packed.mix) parts.push(await unpackOperator(part));
    return mixOf(parts, packed.name);
  }
  return pluginOperatorModel(await importPlugin<Operator>(packed.origin, "operator"), packed.origin);
}

export function packCrossover(crossover: CrossoverModel): PortableCrossover {
  const { name, plugin, origin } = crossover;
  return plugin ? (origin ? { origin } : { live: crossover }) : { builtIn: name };
}

export async function unpackCrossover(packed: PortableCrossover): Promise<CrossoverModel> {
  if ("live" in packed) return packed.live;
  if ("builtIn" in packed) return crossoverModel(packed.builtIn);
  return pluginCrossoverModel(await importPlugin<Crossover>(packed.origin, "crossover"), packed.origin);
}

/** `owner` is the operator that brought the distance with it, if one did. */
export function packDistance(distance: DistanceModel, owner?: OperatorModel): PortableDistance {
  if (distance.definition) return { builtIn: distance.name };
  if (distance.origin) return { origin: distance.origin };
  const origin = owner && partsOf(owner).find((part) => part.distance === distance)?.origin;
  return origin ? { ofOperator: origin } : { live: distance };
}

export async function unpackDistance(packed: PortableDistance): Promise<DistanceModel> {
  if ("live" in packed) return packed.live;
  if ("builtIn" in packed) return distanceModel(packed.builtIn);
  if ("tabulated" in packed) return modelOfDefinition(tabulated(packed.tabulated));
  if ("origin" in packed)
    return pluginDistanceModel(await importPlugin<Distance>(packed.origin, "distance"), packed.origin);
  const { distance } = await unpackOperator({ origin: packed.ofOperator });
  if (!distance) throw new Error(`${packed.ofOperator.label} changed while it was in use.`);
  return distance;
}
