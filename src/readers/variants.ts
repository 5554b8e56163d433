// Options that ask another question of an instance, whether it was read or generated.
import { workersAndTasks } from "../problems/kinds/linear-assignment/definition.js";
import { KIND_NAMES, kindOf } from "../problems/kinds/registry.js";
import type { ProblemModel, Sense } from "../problems/model.js";
import { namingOf } from "../problems/naming.js";
import { modelOfData } from "../problems/registry.js";
import { VARIANT_KEYS, type VariantOptions } from "../problems/variant.js";
import { InputError } from "../support/errors.js";

/** Undefined where none is given. */
export function variantIn(options: VariantOptions): VariantOptions | undefined {
  const given = VARIANT_KEYS.filter((key) => options[key] !== undefined && options[key] !== false);
  return given.length > 0 ? Object.fromEntries(given.map((key) => [key, options[key]])) : undefined;
}

/** Refuses an option that the problem's kind does not take, since going on would answer another question. */
export function withVariant(model: ProblemModel, options: VariantOptions = {}): ProblemModel {
  const variant = variantIn(options);
  if (!variant) return model;
  const { data, name, kind, format, seed, as, readWith, pickedWith, assumptions = [], warnings, ignored } = model;
  const variants = data && kindOf(data).variants;
  const stray = VARIANT_KEYS.find((key) => key in variant && !variants?.keys.includes(key));
  if (!data || !variants || stray)
    throw new InputError(`--${stray} does not apply to ${name} (${KIND_NAMES[kind].toLowerCase()}). Drop it.`);
  const varied = variants.vary(data, variant, { name, ...namingOf(model) });
  return modelOfData(varied.data as typeof data, {
    name,
    format,
    seed,
    as,
    readWith,
    pickedWith,
    ...namingOf(varied.naming ?? model),
    assumptions: [...assumptions, ...(varied.assumptions ?? [])],
    warnings,
    ignored: [...(ignored ?? []), ...(varied.ignored ?? [])],
  });
}

/** Turns an assignment that was generated or built. A file's is turned by its reader, which sets the penalties. */
export function withSense(model: ProblemModel, sense: Sense | undefined): ProblemModel {
  if (sense === undefined || sense === model.sense) return model;
  const { data, name, format, seed, warnings } = model;
  const isAssignment = data?.type === "linear-assignment";
  if (isAssignment && (format === undefined || format === "built in"))
    return modelOfData(workersAndTasks(data.workers, data.costs, sense), { name, format, seed, warnings });
  const remedy = isAssignment
    ? "Give the sense to loadProblem, which reads the file"
    : "Drop --sense, which is for --as assignment and exec:COMMAND";
  throw new InputError(`${name} is ${model.sense}imised, which --sense ${sense} cannot change. ${remedy}.`);
}
