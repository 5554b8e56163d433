// Labels that have fallen into several cells or rows, put together again.
import { MOST_TITLE_ROWS, type Row } from "../text/row.js";
import { knownUnit } from "../text/units.js";
import { type CellTest, isWords } from "./cell-kinds.js";
import { isSerial, roleOf } from "./labels.js";

function joined(cells: readonly string[], joinsNext: (cell: string, next: string, at: number) => boolean): string[] {
  const whole: string[] = [];
  for (let at = 0; at < cells.length; at++)
    whole.push(
      at + 1 < cells.length && joinsNext(cells[at], cells[at + 1], at) ? `${cells[at]} ${cells[++at]}` : cells[at],
    );
  return whole;
}

/** Between spaces, "Machine 1" and "due date" fall into two cells each. */
export function withWholeLabels(rows: readonly Row[]): Row[] {
  const isStem = (cell: string): boolean => /\p{L}/u.test(cell) && /^(jobs|machines|worker)$/.test(roleOf(cell));
  const repeatsStem = (at: number): boolean =>
    [rows[at - 1], rows[at + 1]].some(
      (other) => other?.cells[0] === rows[at].cells[0] && isSerial(other.cells[1] ?? ""),
    ) && isStem(rows[at].cells[0]);
  return rows.map((row, at) => {
    const { cells } = row;
    const stems = new Set(at < MOST_TITLE_ROWS ? cells.filter((cell, i) => cell === cells[i + 2] && isStem(cell)) : []);
    if (repeatsStem(at) && isSerial(cells[1] ?? "")) stems.add(cells[0]);
    if (at >= MOST_TITLE_ROWS && stems.size === 0) return row;
    const joinsNext = (cell: string, next: string): boolean =>
      (stems.has(cell) && isSerial(next)) ||
      /^(due date|(processing|release|setup) (time|date))s?$/i.test(`${cell} ${next}`);
    return { ...row, cells: joined(cells, joinsNext) };
  });
}

/** A name of several words, or with an unquoted comma, makes its row longer than `width`. */
export function withWholeName(row: Row, width: number, isValue: CellTest): Row {
  const { cells } = row;
  if (cells.length <= width || !cells.slice(-2).every(isValue)) return row;
  const name = cells.slice(0, cells.length - width + 1);
  return name.some((cell) => !isWords(cell, isValue))
    ? row
    : { ...row, cells: [name.join(" "), ...cells.slice(name.length)] };
}

/** Makes a row of units, or a rule, part of the header above it. */
export function withUnitsInLabels(rows: readonly Row[], isValue: CellTest): readonly Row[] {
  const bare = (cell = ""): string => cell.replace(/^[([]|[)\]]$/g, "");
  const isUnit = (cell: string): boolean => /^([-=:\u2013]*|units?)$/i.test(cell) || knownUnit(cell) !== undefined;
  const first = rows.findIndex(({ cells }) => cells.some(isValue));
  if (first < 2) return rows;
  const [header, { cells: units }] = rows.slice(first - 2, first);
  const isRowOfUnits = units.some((cell) => cell.length > 1 || knownUnit(cell)) && units.map(bare).every(isUnit);
  if (!isRowOfUnits || header.cells.length < units.length || header.cells.includes(units[0] || "\n", 1)) return rows;
  const cells = header.cells.map((label, at) =>
    label && knownUnit(bare(units[at])) ? `${label} (${bare(units[at])})` : label,
  );
  return rows.toSpliced(first - 2, 2, { ...header, cells });
}
