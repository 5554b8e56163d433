// Reads the fields that the objective uses, and names the others.
import type { Shop } from "../../../problems/kinds/flow-shop/shop.js";
import { TYPE_OF_OBJECTIVE } from "../../../problems/kinds/flow-shop/variants.js";
import type { ProblemData } from "../../../problems/model.js";
import type { ScheduleObjective } from "../../../problems/variant.js";
import { quoted } from "../../../support/errors.js";
import { shellWord } from "../../../support/shell.js";
import type { Source } from "../../text/source.js";
import { knownUnit } from "../../text/units.js";
import { PENALTIES_RECIPE } from "../../formats/look-alikes.js";
import { type Field, type JobTable, namesOf } from "./fields.js";
import { flagOfMachines } from "./machines.js";

const REMEDY_OF_BLANK = {
  time: "Fill it in, with 0 where the job skips the machine",
  "due date": "Fill it in, with a very late one where there is none",
  weight: "Fill it in",
};

function entryOf({ source, numbers }: JobTable, field: Field, job: number, what: keyof typeof REMEDY_OF_BLANK): number {
  const [cell, line] = [field.cell(job), field.line(job)];
  if (cell === "" || cell === "inf")
    throw source.fault(line, `the ${what} of job ${job + 1} is missing from ${field.name}`, REMEDY_OF_BLANK[what]);
  if (what === "due date" && /^\d+[/.-]\w+[/.-]\d+/.test(cell) && !numbers.isValue(cell))
    throw source.fault(
      { line, cell },
      `${quoted(cell)} is a day of the calendar`,
      "Give each due date as the time from the start, in the unit of the processing times",
    );
  const value = numbers.read(cell, line, what === "weight" ? what : "");
  if (value < 0 && what !== "due date")
    throw source.fault({ line, cell }, `${quoted(cell)} is negative`, `Give ${what}s of zero or more`);
  return value;
}

/** Units may stand in the labels, as in "Cutting (min)" and "due_days". */
function requireOneUnit(source: Source, fields: readonly Field[]): void {
  const unitOf = ({ label }: Field): string | undefined => {
    const unit = knownUnit(/[([_ ](\p{L}{2,}|(?<=[([])\p{L})\.?[)\]]?$/u.exec(label)?.[1] ?? "");
    return unit === "m" ? "min" : unit;
  };
  const stating = fields.filter(unitOf);
  const other = stating.find((field) => unitOf(field) !== unitOf(stating[0]));
  if (other)
    throw source.fault(
      undefined,
      `${namesOf([stating[0], other])} are in different units`,
      "Write all times and due dates in one unit",
    );
}

const flagOf = (role: string, { key }: Field): string => `--columns ${shellWord(`${role}=${key}`)}`;

function onlyField({ source, fields, named }: JobTable, role: "due" | "weight"): Field | undefined {
  const taken = Object.values(named).flat();
  const found =
    named[role].length > 0 ? named[role] : fields.filter((field) => field.role === role && !taken.includes(field));
  if (found.length < 2) return found.at(0);
  const cause = `${namesOf(found)} could each be the ${role === "due" ? "due dates" : "weights"}`;
  throw source.fault(undefined, cause, `Say which, as in ${flagOf(role, found[0])}`);
}

/** `lacksWeights` says that the objective would take weights, and has none. */
function nameUnused(
  table: JobTable,
  machines: readonly Field[],
  others: readonly (Field | undefined)[],
  isAsked: boolean,
  lacksWeights = false,
): void {
  const { source, fields, named } = table;
  const used = new Set([...machines, ...others]);
  const unused = fields.filter((field) => !used.has(field));
  if (unused.length > 0) source.ignore(namesOf(unused));
  const isDue = (field: Field): boolean => field.role === "due" || named.due.includes(field);
  const isWeight = (field: Field): boolean => field.role === "weight" || named.weight.includes(field);
  if (!isAsked && others.length === 0 && unused.some(isDue))
    source.warn("the due dates count only with --objective tardiness; --objective makespan confirms the default");
  if (named.time.length > 0) return;
  const constraints = unused.filter(({ role }) => role === "constraint");
  if (constraints.length > 0)
    source.warn(
      `the schedule takes no account of ${namesOf(constraints)}, since every job is ready at once and takes just its processing times; to allow for more, ${PENALTIES_RECIPE}; ${flagOfMachines(machines)} confirms the reading`,
    );
  const isExplained = (field: Field): boolean =>
    /^(constraint|total|name|jobs)$/.test(field.role) ||
    isDue(field) ||
    (isWeight(field) && (isAsked || unused.some(isDue)));
  const numeric = unused.filter((field) => field.holdsNumbers && !isExplained(field));
  if (numeric.length === 0) return;
  // In a priority, 1 may be the highest.
  const weights = lacksWeights
    ? `if a greater number counts for more, ${flagOf("weight", numeric[0])} makes it the weights, and `
    : "";
  source.warn(
    `${namesOf(numeric)} ${numeric.length > 1 ? "hold numbers, but are" : "holds numbers, but is"} not read; ${weights}${flagOfMachines(machines)} confirms the times that are`,
  );
}

export function shopOf(table: JobTable, machines: readonly Field[], asked?: ScheduleObjective): ProblemData {
  const { source, n, unit } = table;
  const objective = asked ?? (machines.length === 1 ? "tardiness" : "makespan");
  const timesByJob = new Float64Array(n * machines.length).map((_, at) =>
    entryOf(table, machines[at % machines.length], Math.floor(at / machines.length), "time"),
  );
  const shop: Shop = { n, machines: machines.length, timesByJob };
  if (objective !== "tardiness") {
    requireOneUnit(source, machines);
    nameUnused(table, machines, [], asked !== undefined);
    if (objective === "makespan" && machines.length === 1)
      source.warn("on one machine, every order has the same makespan");
    return { type: TYPE_OF_OBJECTIVE[objective], ...shop };
  }
  const [due, weight] = [onlyField(table, "due"), onlyField(table, "weight")];
  if (!due) {
    const cause = `${asked ? "--objective tardiness needs" : "one machine is judged by tardiness, which needs"} due dates, and the table has none`;
    throw source.fault(undefined, cause, `Name their ${unit} with --columns due=HEADER, or give --objective flow-time`);
  }
  requireOneUnit(source, [...machines, due]);
  nameUnused(table, machines, [due, weight], asked !== undefined, !weight);
  const dueDates = new Float64Array(n).map((_, job) => entryOf(table, due, job, "due date"));
  const weights = new Float64Array(n).map((_, job) => (weight ? entryOf(table, weight, job, "weight") : 1));
  source.assume(
    `The due dates are ${due.name}, and ${weight ? `the weights are ${weight.name}` : "every weight is 1"}`,
  );
  const work = timesByJob.reduce((sum, time) => sum + time, 0);
  if (dueDates.every((date) => date >= work))
    source.warn(
      "no job can be late in any order; check that the due dates count from the start, in the unit of the times",
    );
  return { type: "tardiness", ...shop, dueDates, weights };
}
