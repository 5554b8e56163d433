// Which fields of a table of jobs are its machines. A field that is in doubt is never taken in silence.
import { shellWord } from "../../../support/shell.js";
import { JOB_SHOP_RECIPE } from "../../formats/look-alikes.js";
import type { ReadingOptions } from "../../options.js";
import { echoes, wordsOf } from "../labels.js";
import { pairedColumns } from "../places.js";
import { type Field, type JobTable, namesOf } from "./fields.js";

/** The largest published flow shops have 60 machines. */
const MOST_IN_FLAG = 60;

/** The flag that makes these fields the machines. Too many are shown by the first. */
export function flagOfMachines(machines: readonly Field[]): string {
  const pairs = machines.slice(0, machines.length > MOST_IN_FLAG ? 2 : undefined).map(({ key }) => `time=${key}`);
  return `--columns ${shellWord(pairs.join(","))}${machines.length > MOST_IN_FLAG ? " and so on" : ""}`;
}

const numberOf = ({ label }: Field): number => Number(wordsOf(label).find((word) => /^\d+$/.test(word)));

function refuseOperations({ source, unit }: JobTable, naming: Field): never {
  throw source.fault(
    naming.line(0),
    `${naming.name} seems to say which machine a time belongs to, as in a job shop`,
    `If all jobs visit the machines in one order, give each machine one ${unit} of times. Otherwise ${JOB_SHOP_RECIPE}`,
  );
}

export function machinesOf(table: JobTable, { as, keepTotals }: ReadingOptions): readonly Field[] {
  const { source, n, unit, named } = table;
  if (named.time.length > 0) return named.time;
  const fields = table.fields.filter((field) => !named.due.includes(field) && !named.weight.includes(field));
  const varies = ({ cell }: Field): boolean =>
    Array.from({ length: n }, (_, job) => cell(job)).some((one) => one !== cell(0));
  const naming = fields.find((field) => field.role === "machines" && varies(field));
  if (naming) refuseOperations(table, naming);

  const holdsTimes = ({ role, holdsNumbers }: Field): boolean =>
    role === "unknown" || role === "worker" ? holdsNumbers : ["machine", "operation", "time"].includes(role);
  // "Finish M1" is a result on "M1".
  const firsts = fields.filter(({ role }) => role === "machine").slice(0, 100);
  const isResult = ({ label, role }: Field): boolean =>
    role === "machine" && firsts.some((first) => echoes(label, first.label) && !label.startsWith(first.label));
  let machines = fields.filter((field) => holdsTimes(field) && !isResult(field));
  const withRole = (...roles: string[]): Field[] => machines.filter(({ role }) => roles.includes(role));
  const [numbered, times] = [withRole("machine"), withRole("time")];
  if (numbered.length > 0 && times.length > 0) {
    if (times.length === numbered.length) refuseOperations(table, numbered[0]);
    const cause = `${times[0].name} stands beside the times of the machines`;
    throw source.fault(times[0].line(0), cause, `Name the machines, as in ${flagOfMachines(numbered)}`);
  }
  // Beside "M1" and "M2", or beside "Processing time", a name of another sort is no machine's.
  const isKept = (field: Field): boolean => !!keepTotals && field === machines.at(-1);
  const strangers = withRole("unknown", "worker", ...(times.length > 0 ? ["operation"] : [])).filter(
    (field) => !isKept(field),
  );
  if (numbered.length > 1 || times.length > 0) machines = machines.filter((field) => !strangers.includes(field));
  const axes = pairedColumns(machines.map(({ label }) => label))?.columns.map((at) => machines[at]) ?? [];
  const doubtful = [
    ...axes.filter(({ role }) => role === "operation"),
    ...withRole("unknown", "worker"),
    ...(times.length > 1 ? times.filter((time) => !numberOf(time)) : []),
  ];
  if (doubtful.length > 0 && as !== "flowshop" && (fields.some(({ label }) => label) || machines.length === 2)) {
    const rival = machines.length === 2 ? ", or --as plane for coordinates" : "";
    const choice = machines.every(({ key }) => key) ? `; ${flagOfMachines(machines)} names the machines` : "";
    source.warn(
      `${namesOf(doubtful)} ${doubtful.length > 1 ? "are read as machines" : "is read as a machine"}; give --as flowshop to confirm it${rival}${choice}`,
    );
  }
  if (numbered.some((field, at) => at > 0 && numberOf(field) < numberOf(numbered[at - 1])))
    source.warn(
      `jobs visit the machines in the order of the ${unit}s, which is not that of their numbers; ${flagOfMachines(machines)} confirms it, and takes any other order too`,
    );
  return machines;
}
