// The second step: a sheet's islands of cells, between empty rows, empty columns and headers.
import type { Range } from "../text/address.js";
import { numberOf, type Row, rowOf, widthOf, writtenIn } from "../text/row.js";
import { hasData } from "./cell-kinds.js";
import { continuesAcross, continuesDown, isHeaderOver, Piece } from "./continuation.js";

export interface Block {
  readonly range: Range;
  /** With their cells from the range's left edge. */
  readonly rows: readonly Row[];
  /** The first empty row with numbers above and below it, where the block goes on across one. */
  readonly gap?: number;
}

/** Rows and columns are cut in turn. More turns would only part scratch cells further. */
const MOST_CUTS = 4;

/** Later strips are held against these alone, which keeps the time linear. */
const MOST_STRIPS_JOINED = 8;

/** `rows` start at the sheet's column `left`. The block is as small as holds them. */
export function blockOf(rows: readonly Row[], left = 0, gap?: number): Block {
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  const [top, bottom] = [numberOf(rows[0]), numberOf(rows[rows.length - 1])];
  return {
    range: { top, bottom, left: left + margin, right: left + widthOf(rows) - 1 },
    rows: margin > 0 ? columnsOf(rows, margin, Infinity) : rows,
    gap,
  };
}

function columnsOf(rows: readonly Row[], start: number, end: number): Row[] {
  return rows
    .map((row) => rowOf(row, row.cells.slice(start, end), Math.min(writtenIn(row), end) - start))
    .filter(({ cells }) => cells.length > 0);
}

/** Undefined where the range holds nothing. */
export function blockWithin(rows: readonly Row[], { top, left, bottom, right }: Range): Block | undefined {
  const tall = rows.filter((row) => numberOf(row) >= top && numberOf(row) <= bottom);
  const within = columnsOf(tall, left, right + 1);
  return within.length > 0 ? blockOf(within, left) : undefined;
}

/** 2 where an empty row follows every row, as Python's csv module writes on Windows. */
function spacingOf(rows: readonly Row[]): number {
  const steps = rows.slice(1, 1000).map((row, at) => numberOf(row) - numberOf(rows[at]));
  return steps.length < 2 ? 1 : steps.toSorted((a, b) => a - b)[steps.length >> 2];
}

/** Runs of rows with numbers. Each has the text above it, except what clings to the run before. */
function runsOf(rows: readonly Row[]): { text: Row[]; data: Row[]; notes: Row[]; gap?: number }[] {
  const spacing = spacingOf(rows);
  const runs: ReturnType<typeof runsOf> = [];
  let text: Row[] = [];
  let gap: number | undefined;
  for (const [at, row] of rows.entries()) {
    const last = runs.at(-1);
    if (last && gap === undefined && numberOf(row) - numberOf(rows[at - 1]) > spacing) {
      [last.notes, text, gap] = [text, [], numberOf(rows[at - 1]) + 1];
    }
    if (!hasData(row)) text.push(row);
    else if (last && gap === undefined && text.length === 0) last.data.push(row);
    else {
      runs.push({ text, data: [row], notes: [], gap });
      [text, gap] = [[], undefined];
    }
  }
  if (runs.length === 0) return [{ text, data: [], notes: [] }];
  runs[runs.length - 1].notes = runs[runs.length - 1].notes.concat(text);
  return runs;
}

function cutAtRows(block: Block): Block[] {
  const pieces: { rows: Row[]; body: Piece; gap?: number }[] = [];
  for (const { text, data, notes, gap } of runsOf(block.rows)) {
    let piece = pieces.at(-1);
    const header = text.findLast((row) => isHeaderOver(row, data));
    // A header may stand above an empty row.
    const stray = !header && text.length === 0 ? piece?.rows.at(-1) : undefined;
    const moved = stray && !hasData(stray) && isHeaderOver(stray, data) ? piece?.rows.pop() : undefined;
    if (!piece || header || moved || !continuesDown(piece.body, text, data)) {
      piece = { rows: moved ? [moved] : [], body: new Piece(header ?? moved) };
      pieces.push(piece);
    } else piece.gap ??= gap;
    for (const row of text.concat(data, notes)) piece.rows.push(row);
    for (const row of data) piece.body.data.push(row);
  }
  return pieces.map(({ rows, gap }) => blockOf(rows, block.range.left, gap));
}

function cutAtColumns(block: Block): Block[] {
  const isFilled = new Uint8Array(block.range.right - block.range.left + 1);
  for (const { cells } of block.rows) for (let at = 0; at < cells.length; at++) if (cells[at]) isFilled[at] = 1;
  const starts = [...isFilled.keys()].filter((at) => isFilled[at] && !isFilled[at - 1]);
  if (starts.length === 1) return [block];
  // Each row is cut once, however many strips there are.
  const strips = starts.map((): Row[] => []);
  for (const row of block.rows)
    for (let at = 0; starts[at] < row.cells.length; at++)
      strips[at].push(...columnsOf([row], starts[at], starts[at + 1] ?? Infinity));
  const groups: { first: number; main: Row[] }[] = [];
  for (const [at, strip] of strips.entries()) {
    const group = groups.at(-1);
    if (!group || !continuesAcross(group.main, strip)) groups.push({ first: starts[at], main: strip });
    else if (at < MOST_STRIPS_JOINED) group.main = columnsOf(block.rows, group.first, starts[at + 1] ?? Infinity);
  }
  return groups.map(({ first }, at) => {
    // The empty column before the next block is no blank entry of this one.
    const end = at + 1 < groups.length ? isFilled.lastIndexOf(1, groups[at + 1].first - 1) + 1 : Infinity;
    const rows = groups.length > 1 ? columnsOf(block.rows, first, end) : block.rows;
    return blockOf(rows, block.range.left + first, block.gap);
  });
}

/** From the top down, and then from the left. Pieces that only continue one table are one block. */
export function blocksOf(rows: readonly Row[]): Block[] {
  const cut = (block: Block, turn: number): Block[] => {
    if (turn === MOST_CUTS) return [block];
    const pieces = (turn % 2 === 0 ? cutAtRows : cutAtColumns)(block);
    return pieces.length === 1 && turn > 0 ? pieces : pieces.flatMap((piece) => cut(piece, turn + 1));
  };
  return rows.length > 0 ? cut(blockOf(rows), 0) : [];
}
