import { InputError, shown } from "../../../support/errors.js";
import type { Matrix } from "../../given-matrix.js";
import { LARGEST_ENTRY } from "../../limits.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";
import { givenShop } from "../flow-shop/shop.js";

function oneForEachJob(name: string, given: ArrayLike<number>, n: number, least: number): Float64Array {
  if (given?.length !== n) throw new InputError(`${name} does not have ${n} entries. Give one for each job.`);
  return new Float64Array(n).map((_, job) => {
    const entry = given[job];
    if (typeof entry === "number" && entry >= least && entry <= LARGEST_ENTRY) return entry;
    throw new InputError(`${name}[${job}] is ${shown(entry)}. Give a number from ${least} to ${LARGEST_ENTRY}.`);
  });
}

/**
 * The least total weighted tardiness of a permutation flow shop. `times[job][machine]` is a processing time; for one
 * machine, `times[job]` will do. Without `weights`, each is 1.
 */
export function tardiness(
  times: Matrix | ArrayLike<number>,
  dueDates: ArrayLike<number>,
  weights?: ArrayLike<number>,
  name = "tardiness",
): Problem {
  const isList = typeof times?.[0] === "number";
  const shop = givenShop(isList ? Array.from(times as ArrayLike<number>, (time) => [time]) : (times as Matrix));
  return problemOfData(name, {
    type: "tardiness",
    ...shop,
    dueDates: oneForEachJob("dueDates", dueDates, shop.n, -LARGEST_ENTRY),
    weights: weights === undefined ? new Float64Array(shop.n).fill(1) : oneForEachJob("weights", weights, shop.n, 0),
  });
}
