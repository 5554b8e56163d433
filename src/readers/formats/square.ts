import type { Row } from "../text/rows.js";
import {
  type Cells,
  cellsOfColumn,
  FILLER,
  findGrid,
  type Grid,
  isColumnOfWords,
  isConsecutive,
  isCounting,
  isWords,
  rowLabelsOf,
  widthOf,
} from "./grid.js";

/**
 * Finds an n by n block at the foot of the sheet, with nothing beside it but labels above and to its left. That it is
 * square settles what `findGrid` cannot: whether a first row or column of numbers is labels.
 */
export function findSquare(sheet: Cells): Grid | undefined {
  const { rows } = sheet;
  const { isValue } = sheet.numbers;
  const isEntry = (cell: string): boolean => isValue(cell) || FILLER.test(cell);
  // A row with one bad entry is still data, so that the entry is what gets reported.
  const isData = ({ cells }: Row): boolean =>
    cells.slice(1).some(isValue) && 2 * cells.slice(1).filter(isEntry).length > cells.length - 1;
  const start = rows.findIndex(
    (row, i) => isData(row) || (row.cells.join() === "0" && rows[i + 1]?.cells.length === 2),
  );
  if (start < 0) return undefined;
  // Labels may be numbers too, so the first row of numbers is either data or the header.
  for (const top of [start + 1, start]) {
    const body = rows.slice(top);
    const n = body.length;
    const labels = top > 0 ? rows[top - 1].cells : [];
    const width = widthOf(body);
    const rowLabels = cellsOfColumn(body, 0);
    const columnLabels = labels.length === n || labels.length === n + 1 ? labels.slice(-n) : undefined;
    const namesColumns = columnLabels !== undefined && (labels.length === n || !isValue(labels[0]));
    const matches = namesColumns && columnLabels.every((label, i) => label === rowLabels[i]);
    const isText = !rowLabels.some(isValue);
    const offset = width === n + 1 && (matches || isText || (namesColumns && labels[0] === "")) ? 1 : 0;
    const fullRows = body.filter(({ cells }) => cells.length === width).length;
    const isTriangle = body.every(({ cells }, i) => cells.length === offset + i + 1);
    const isUpperTriangle = body.every(({ cells }, i) => cells.slice(offset, offset + i).every((cell) => cell === ""));
    if (
      n < 2 ||
      width - offset !== n ||
      (2 * fullRows < n && !isTriangle) ||
      (isText && offset === 0 && !FILLER.test(rowLabels[0])) ||
      // Remarks or a note may make a table square.
      (n > 2 && isColumnOfWords(sheet, body, width - 1)) ||
      (!matches && !isUpperTriangle && !body[n - 1].cells.slice(offset).some(isEntry))
    )
      continue;
    const isLabelledRow = labels[0] !== "" && rows[top - 2]?.cells.includes(labels[0]);
    if (top === start || (namesColumns && !isLabelledRow && (matches || isCounting(columnLabels)))) {
      return {
        rows: body,
        columns: body.map((_, i) => offset + i),
        labelColumn: offset > 0 ? 0 : undefined,
        header: columnLabels && [...Array<string>(offset).fill(""), ...columnLabels],
        otherColumns: [],
        otherRows: rows.slice(0, columnLabels ? top - 1 : top),
      };
    }
  }
  return undefined;
}

/**
 * A symmetric matrix's first row is its first column, as labels would be. So where the corner is as empty of numbers as
 * the whole diagonal, labels that are numbers may be distances. Gives the corner.
 */
export function cornerOfDiagonal(sheet: Cells, square: Grid): string | undefined {
  const labels = rowLabelsOf(square);
  if (!square.header || !labels?.every((label) => !isWords(sheet, label)) || isConsecutive(labels)) return undefined;
  const { cells } = sheet.rows[square.otherRows.length];
  const [corner] = cells;
  const isDiagonal = square.rows.every((row, i) => (row.cells[i + 1] ?? "") === corner);
  return cells.length > labels.length && FILLER.test(corner) && isDiagonal ? corner : undefined;
}

/** The larger or better labelled square, where `findSquare` has found only a part of it. */
export function wholeOfSquare(sheet: Cells, square: Grid): Grid | undefined {
  const { rows, otherRows, header } = square;
  if (cornerOfDiagonal(sheet, square)) {
    const all = sheet.rows.slice(otherRows.length);
    return { rows: all, columns: all.map((_, i) => i), otherColumns: [], otherRows };
  }
  // A triangle without its diagonal has a first row that holds no number.
  if (header || !otherRows.some(({ cells }) => cells.length > rows.length)) return undefined;
  const grid = findGrid(sheet);
  const listed = new Set(grid?.header);
  return grid?.rows.length === grid?.columns.length && grid && rowLabelsOf(grid)?.every((label) => listed.has(label))
    ? grid
    : undefined;
}
