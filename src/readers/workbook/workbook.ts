import { zipSync } from "fflate";
import { readSheet } from "read-excel-file/universal";
import { InputError, quoted } from "../../support/errors.js";
import { listInWords } from "../../support/words.js";
import type { Source } from "../text/source.js";
import { Archive, damagedWorkbook } from "./archive.js";
import { type Cell, SheetSource } from "./sheet-source.js";
import { columnName, type Survey, surveyOf } from "./survey.js";
import { tagsIn, unescaped } from "./xml.js";

const [CONTENTS, RELATIONS] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"];
/** The most that is unpacked of a part that holds no cells. */
const LARGEST_INDEX = 16_000_000;
const MOST_NAMES_SHOWN = 10;
const FIRST_DAY = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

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

function namesOf(sheets: readonly SheetEntry[]): string {
  const names = sheets.slice(0, MOST_NAMES_SHOWN).map(({ name }) => quoted(name));
  return listInWords(sheets.length > names.length ? [...names, `${sheets.length - names.length} more`] : names);
}

class Workbook {
  readonly sheets: SheetEntry[] = [];
  private readonly partsByType = new Map<string, string>();
  private readonly surveys = new Map<string, Survey>();
  private readonly firstDay: number;
  private readonly isStale: boolean;

  constructor(private readonly archive: Archive) {
    const [contents, relations] = [CONTENTS, RELATIONS].map((part) => archive.read(part, LARGEST_INDEX).toString());
    const worksheets = new Map<string | undefined, string>();
    for (const { attributes } of tagsIn(relations, "Relationship")) {
      const [type, target] = [attributes.Type?.split("/").at(-1) ?? "", unescaped(attributes.Target ?? "")];
      const part = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      if (type === "worksheet") worksheets.set(attributes.Id, part);
      else this.partsByType.set(type, part);
    }
    for (const { attributes } of tagsIn(contents, "sheet")) {
      const { name, state = "visible", id } = attributes;
      const number = this.sheets.length + 1;
      if (name)
        this.sheets.push({ name: unescaped(name), number, isHidden: state !== "visible", part: worksheets.get(id) });
    }
    const [[settings], [calculation]] = [tagsIn(contents, "workbookPr"), tagsIn(contents, "calcPr")];
    // The library takes only "1" for true.
    this.firstDay = FIRST_DAY[settings?.attributes.date1904 === "1" ? 1904 : 1900];
    this.isStale = ["1", "true"].includes(calculation?.attributes.fullCalcOnLoad ?? "");
  }

  survey(sheet: SheetEntry): Survey {
    const { part } = sheet;
    if (part === undefined) return { isEmpty: true, failed: [], merged: [] };
    const survey =
      this.surveys.get(part) ?? surveyOf(this.labelOf(sheet), this.archive.read(part).toString(), this.isStale);
    this.surveys.set(part, survey);
    return survey;
  }

  async source(sheet: SheetEntry): Promise<Source> {
    const { isEmpty, failed, merged } = this.survey(sheet);
    const label = this.labelOf(sheet);
    const rows = isEmpty ? [] : await this.cells(sheet);
    const width = failed.reduce((most, { column }) => Math.max(most, column), rows.at(0)?.length ?? 0);
    for (const { row, column, text } of failed) {
      while (rows.length < row) rows.push([]);
      while (rows[row - 1].length < width) rows[row - 1].push(null);
      rows[row - 1][column - 1] = text;
    }
    const source = new SheetSource(label, rows, this.firstDay);
    if (!/[^\s;]/.test(source.text)) throw source.fault(undefined, "the sheet is empty", "Name one that holds a table");
    const spread = merged.find(({ row, column }) => typeof rows[row - 1]?.[column - 1] === "number");
    if (spread)
      source.warn(
        `the number in cell ${columnName(spread.column)}${spread.row} is merged with other cells, which are read as empty`,
      );
    return source;
  }

  private labelOf({ name }: SheetEntry): string {
    return `${this.archive.label}, sheet ${quoted(name)}`;
  }

  /** The library is given an archive of only the parts that have been measured. */
  private async cells({ number, part = "" }: SheetEntry): Promise<Cell[][]> {
    const { archive, partsByType } = this;
    const [strings, styles] = ["sharedStrings", "styles"].map((type) => partsByType.get(type) ?? `xl/${type}.xml`);
    const parts = [CONTENTS, RELATIONS, part, strings, styles]
      .filter((name) => archive.has(name))
      .map((name) => [name, archive.read(name, name === styles ? LARGEST_INDEX : undefined)] as const);
    const measured = zipSync(Object.fromEntries(parts), { level: 0 });
    return (await readSheet(measured.buffer, number)) as Cell[][];
  }
}

function namedSheet(path: string, sheets: readonly SheetEntry[], selector: string): SheetEntry {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === selector.trim().toLowerCase()) ??
    sheets.find(({ number }) => String(number) === selector);
  if (sheet) return sheet;
  throw new InputError(
    `${path}: there is no sheet ${quoted(selector)}. Give a number from 1 to ${sheets.length}, or a name: it has ${namesOf(sheets)}.`,
  );
}

function onlySheet(path: string, workbook: Workbook): SheetEntry {
  const shown = workbook.sheets.filter(({ isHidden }) => !isHidden);
  const isFilled = (sheet: SheetEntry): boolean => !workbook.survey(sheet).isEmpty;
  const first = shown.find(isFilled);
  if (!first) {
    const hidden = workbook.sheets.filter(({ isHidden }) => isHidden);
    const remedy =
      hidden.length > 0 ? `Name a hidden one, as in ${path}#${hidden[0].number}` : "Check that it was saved";
    throw new InputError(`${path}: every sheet is empty${hidden.length > 0 ? " or hidden" : ""}. ${remedy}.`);
  }
  if (!shown.some((sheet) => sheet !== first && isFilled(sheet))) return first;
  throw new InputError(
    `${path}: the workbook has the sheets ${namesOf(shown)}. Choose one by its name or number, as in ${path}#${/^[\w.-]+$/.test(first.name) ? first.name : first.number}.`,
  );
}

/** The sheet that `selector` names, or else the only one that shows anything. */
export async function readWorkbook(path: string, bytes: Buffer, selector: string | undefined): Promise<Source> {
  const archive = new Archive(path, bytes);
  requireWorkbook(archive);
  try {
    const workbook = new Workbook(archive);
    const { sheets } = workbook;
    const sheet = selector === undefined ? onlySheet(path, workbook) : namedSheet(path, sheets, selector);
    const source = await workbook.source(sheet);
    if (sheets.length > 1) source.assume(`Sheet ${sheet.number} of ${sheets.length}, ${quoted(sheet.name)}, is meant`);
    const hidden = selector === undefined ? sheets.filter(({ isHidden }) => isHidden) : [];
    if (hidden.length > 0) source.ignore(`the hidden ${hidden.length > 1 ? "sheets" : "sheet"} ${namesOf(hidden)}`);
    return source;
  } catch (error) {
    // The library throws errors of many classes for a damaged part.
    throw error instanceof InputError ? error : damagedWorkbook(path);
  }
}
