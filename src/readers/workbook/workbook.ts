import { posix } from "node:path";
import { InputError, quoted } from "../../support/errors.js";
import { shellWord } from "../../support/shell.js";
import { someInWords } from "../../support/words.js";
import { CellSource } from "../text/cell-source.js";
import { Archive, damagedWorkbook } from "./archive.js";
import { readSheet, type Shared, stringsIn } from "./sheet.js";
import { FIRST_DAY, timeStylesIn } from "./times.js";
import { elementsIn } from "./xml.js";

const [CONTENTS, RELATIONS] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"];
/** The most that is unpacked of a part that holds no cells. */
const LARGEST_INDEX = 16_000_000;
const MOST_NAMES_SHOWN = 10;

interface SheetEntry {
  readonly name: string;
  /** Counted from 1. */
  readonly number: number;
  readonly isHidden: boolean;
  /** Absent for a sheet that is a chart. */
  readonly part?: string;
}

function requireWorkbook(archive: Archive): void {
  if (archive.has(CONTENTS)) return;
  const [what, remedy] = archive.has("content.xml")
    ? ["an OpenDocument file (.ods)", "Save it as .xlsx or CSV"]
    : archive.has("xl/workbook.bin")
      ? ["a binary workbook (.xlsb)", "Save it as .xlsx or CSV"]
      : ["a zip archive, and no .xlsx workbook", "Unpack it, or save the sheet as CSV"];
  throw new InputError(`${archive.label} is ${what}. ${remedy}.`);
}

const namesOf = (sheets: readonly SheetEntry[]): string =>
  someInWords(sheets, MOST_NAMES_SHOWN, ({ name }) => quoted(name));

const isTrue = (flag?: string): boolean => flag === "1" || flag === "true";

class Workbook {
  readonly sheets: SheetEntry[] = [];
  private readonly shared: Shared;
  private readonly emptyParts = new Set<Buffer>();

  constructor(private readonly archive: Archive) {
    const [worksheets, partsByType] = [new Map<string | undefined, string>(), new Map<string, string>()];
    for (const { attributes } of elementsIn(archive.read(RELATIONS, LARGEST_INDEX))) {
      const type = posix.basename(attributes.Type ?? "");
      const part = posix.resolve("/xl", attributes.Target ?? "").slice(1);
      if (type === "worksheet") worksheets.set(attributes.Id, part);
      else partsByType.set(type, part);
    }
    let [firstDay, isStale] = [FIRST_DAY[1900], false];
    for (const { name: tag, attributes } of elementsIn(archive.read(CONTENTS, LARGEST_INDEX))) {
      const { name, state = "visible", id, date1904, fullCalcOnLoad } = attributes;
      if (tag === "sheet" && name)
        this.sheets.push({
          name,
          number: this.sheets.length + 1,
          isHidden: state !== "visible",
          part: worksheets.get(id),
        });
      if (tag === "workbookPr" && isTrue(date1904)) firstDay = FIRST_DAY[1904];
      if (tag === "calcPr") isStale = isTrue(fullCalcOnLoad);
    }
    const optional = (type: string, most?: number): Buffer => {
      const part = partsByType.get(type) ?? `xl/${type}.xml`;
      return archive.has(part) ? archive.read(part, most) : Buffer.alloc(0);
    };
    const [strings, timeStyles] = [
      stringsIn(optional("sharedStrings")),
      timeStylesIn(optional("styles", LARGEST_INDEX)),
    ];
    this.shared = { strings, timeStyles, firstDay, isStale };
  }

  source({ name, part }: SheetEntry): CellSource {
    const label = `${this.archive.label}, sheet ${quoted(name)}`;
    const xml = part === undefined ? undefined : this.archive.read(part);
    // Any number of sheets can name one part.
    if (!xml || this.emptyParts.has(xml)) return new CellSource(label, []);
    const source = readSheet(label, xml, this.shared);
    if (source.rows.length === 0) this.emptyParts.add(xml);
    return source;
  }
}

/** A name wins over a position, and the very name over one in another case. */
function sheetCalled(sheets: readonly SheetEntry[], selector: string): SheetEntry | undefined {
  return (
    sheets.find(({ name }) => name === selector) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === selector.trim().toLowerCase()) ??
    sheets.find(({ number }) => String(number) === selector)
  );
}

/** An argument that picks the sheet. Its position is shorter than an odd name, but may be another sheet's name. */
function argumentFor(path: string, sheets: readonly SheetEntry[], sheet: SheetEntry): string {
  const byPosition = !/^[\w.-]+$/.test(sheet.name) && sheetCalled(sheets, String(sheet.number)) === sheet;
  return shellWord(`${path}#${byPosition ? sheet.number : sheet.name}`);
}

function namedSheet(path: string, workbook: Workbook, selector: string): [SheetEntry, CellSource] {
  const { sheets } = workbook;
  const sheet = sheetCalled(sheets, selector);
  if (sheet) return [sheet, workbook.source(sheet)];
  throw new InputError(
    `${path}: there is no sheet ${quoted(selector)}. Give a number from 1 to ${sheets.length}, or a name: it has ${namesOf(sheets)}.`,
  );
}

function onlySheet(path: string, workbook: Workbook): [SheetEntry, CellSource] {
  const { sheets } = workbook;
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  let first: [SheetEntry, CellSource] | undefined;
  for (const sheet of shown) {
    const source = workbook.source(sheet);
    if (source.rows.length === 0) continue;
    if (first)
      throw new InputError(
        `${path}: the workbook has the sheets ${namesOf(shown)}. Choose one by its name or number, as in ${argumentFor(path, sheets, first[0])}.`,
      );
    first = [sheet, source];
  }
  if (first) return first;
  const hidden = sheets.find(({ isHidden }) => isHidden);
  const remedy = hidden ? `Name a hidden one, as in ${argumentFor(path, sheets, hidden)}` : "Check that it was saved";
  throw new InputError(`${path}: every sheet is empty${hidden ? " or hidden" : ""}. ${remedy}.`);
}

/** The sheet that `selector` names, or else the only one that shows anything. */
export function readWorkbook(path: string, bytes: Buffer, selector: string | undefined): CellSource {
  const archive = new Archive(path, bytes);
  requireWorkbook(archive);
  try {
    const workbook = new Workbook(archive);
    const { sheets } = workbook;
    const [sheet, source] = selector === undefined ? onlySheet(path, workbook) : namedSheet(path, workbook, selector);
    if (source.rows.length === 0) throw source.fault(undefined, "the sheet is empty", "Name one that holds a table");
    if (sheets.length > 1) source.assume(`Sheet ${sheet.number} of ${sheets.length}, ${quoted(sheet.name)}, is meant`);
    const hidden = selector === undefined ? sheets.filter(({ isHidden }) => isHidden) : [];
    if (hidden.length > 0) source.ignore(`the hidden ${hidden.length > 1 ? "sheets" : "sheet"} ${namesOf(hidden)}`);
    return source;
  } catch (error) {
    throw error instanceof SyntaxError || error instanceof RangeError ? damagedWorkbook(path) : error;
  }
}
