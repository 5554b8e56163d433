// Options that ask another question of an instance, whether it was read or generated.
import { KIND_NAMES, kindOf } from "../problems/kinds/registry.js";
import type { ProblemModel } from "../problems/model.js";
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
