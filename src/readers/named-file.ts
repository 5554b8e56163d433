import { splitSelector } from "./selection.js";
import { isZip } from "./text/encoding.js";
import { readBytes, type Source, sourceOfBytes } from "./text/source.js";

/** The text that FILE or FILE#PART names. */
export interface NamedFile {
  readonly name: string;
  readonly source: Source;
  /** What follows the #, unless it has chosen a workbook's sheet. */
  readonly selector?: string;
}

/** The reader of workbooks is loaded only for one. */
export async function openFile(name: string): Promise<NamedFile> {
  const { path, selector } = splitSelector(name);
  const bytes = readBytes(path);
  if (!isZip(bytes)) return { name, source: sourceOfBytes(path, bytes), selector };
  const { readWorkbook } = await import("./workbook/workbook.js");
  return { name, source: readWorkbook(path, bytes, selector) };
}
