// Which fields of a table of jobs are its machines. A field that is in doubt is never taken in silence.
import { listInWords } from "../../../support/words.js";
import type { Sheet } from "../../text/rows.js";
import type { Source } from "../../text/source.js";
import { isCounting } from "../grid.js";
import { JOB_SHOP_RECIPE } from "../look-alikes.js";
import { addsUp, type Field, type JobTable } from "./fields.js";
import { wordsOf } from "./labels.js";

const MOST_NAMED = 8;

export function namesOf(fields: readonly Field[]): string {
  const names = fields.slice(0, MOST_NAMED).map(({ name }) => name);
  return listInWords(fields.length > MOST_NAMED ? [...names, `${fields.length - MOST_NAMED} more`] : names);
}

const numberOf = ({ label }: Field): number => Number(wordsOf(label).find((word) => /^\d+$/.test(word)));

function refuseOperations(source: Source, { unit }: JobTable, naming: Field): never {
  throw source.fault(
    naming.line(0),
    `${naming.name} seems to say which machine a time belongs to, as in a job shop`,
    `If all jobs visit the machines in one order, give each machine one ${unit} of times. Otherwise ${JOB_SHOP_RECIPE}`,
  );
}

/** `isConfirmed` says that the user has called the table a flow shop. */
export function machinesOf(source: Source, { numbers }: Sheet, table: JobTable, isConfirmed: boolean): Field[] {
  const { n, fields, unit } = table;
  const cellsOf = ({ cell }: Field): string[] => Array.from({ length: n }, (_, job) => cell(job));
  const naming = fields.find((field) => field.role === "machines" && new Set(cellsOf(field)).size > 1);
  if (naming) refuseOperations(source, table, naming);

  const isLabelled = fields.some(({ label }) => label);
  const holdsTimes = (field: Field): boolean => {
    if (field.role !== "unknown" && field.role !== "worker")
      return ["machine", "operation", "time"].includes(field.role);
    const cells = cellsOf(field);
    if (isLabelled && field.label === "" && isCounting(cells)) return false;
    return 2 * cells.filter(numbers.isValue).length >= cells.filter(Boolean).length && cells.some(Boolean);
  };
  let machines = fields.filter(holdsTimes);
  const last = machines.at(-1);
  const others = machines.slice(0, -1);
  if (last && last.role !== "machine" && addsUp(cellsOf(last), (job) => others.map(({ cell }) => cell(job))))
    machines = others;

  const withRole = (...roles: string[]): Field[] => machines.filter(({ role }) => roles.includes(role));
  const [numbered, times] = [withRole("machine"), withRole("time")];
  if (numbered.length > 0 && times.length > 0) {
    if (times.length === numbered.length) refuseOperations(source, table, numbered[0]);
    throw source.fault(
      times[0].line(0),
      `${times[0].name} stands beside the times of the machines`,
      `Name it like them if it is one, or remove it`,
    );
  }
  // Beside "M1" and "M2", or beside "Processing time", a name of another sort is no machine's.
  const strangers = withRole("unknown", "worker", ...(times.length > 0 ? ["operation"] : []));
  if (strangers.length > 0 && (numbered.length > 1 || times.length > 0)) {
    source.warn(
      `${namesOf(strangers)} ${strangers.length > 1 ? "hold numbers, but are" : "holds numbers, but is"} not read; if a ${unit} is a machine's, name every machine like "Machine 3"`,
    );
    machines = machines.filter((field) => !strangers.includes(field));
  }
  const doubtful = [
    ...withRole("unknown", "worker"),
    ...(times.length > 1 ? times.filter((time) => !numberOf(time)) : []),
  ];
  if (doubtful.length > 0 && !isConfirmed && (isLabelled || machines.length === 2)) {
    const rival = machines.length === 2 ? ", or --as plane for coordinates" : "";
    source.warn(
      `${namesOf(doubtful)} ${doubtful.length > 1 ? "are read as machines" : "is read as a machine"}; give --as flowshop to confirm it${rival}`,
    );
  }
  if (numbered.some((field, at) => at > 0 && numberOf(field) < numberOf(numbered[at - 1])))
    source.warn(`jobs visit the machines in the order of the ${unit}s, which is not that of their numbers`);
  return machines;
}
