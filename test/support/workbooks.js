// Writes .xlsx files by hand, so that a test decides every cell's XML.
import { strToU8, zipSync } from "fflate";

const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

export const formula = (value) => ({ xml: `<f>A1+1</f>${value === undefined ? "" : `<v>${value}</v>`}` });
export const failure = (text) => ({ attributes: ' t="e"', xml: `<f>1/0</f><v>${text}</v>` });
export const duration = (seconds) => ({ attributes: ' s="1"', xml: `<v>${seconds / 86_400}</v>` });
export const date = (days) => ({ attributes: ' s="2"', xml: `<v>${days}</v>` });
export const iso = (text) => ({ attributes: ' t="d"', xml: `<v>${text}</v>` });

function cellXml(cell, address) {
  if (cell === null) return `<c r="${address}" s="0"/>`;
  if (typeof cell === "string") return `<c r="${address}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  const { attributes = "", xml } = typeof cell === "number" ? { xml: `<v>${cell}</v>` } : cell;
  return `<c r="${address}"${attributes}>${xml}</c>`;
}

function sheetXml({ rows = [], top = 1, left = 1, moreRows = "", after = "" }) {
  const rowXml = (cells, i) =>
    `<row r="${top + i}">${cells.map((cell, j) => cellXml(cell, String.fromCharCode(64 + left + j) + (top + i))).join("")}</row>`;
  return `<worksheet><sheetData>${rows.map(rowXml).join("")}${moreRows}</sheetData>${after}</worksheet>`;
}

/** `sheets` gives each sheet by its name. `settings` goes into the workbook's own part. `edit` changes the parts. */
export function workbook(sheets, settings = "", edit = (parts) => parts) {
  const named = Object.entries(sheets);
  const entries = named.map(
    ([name, { state = "visible" }], i) =>
      `<sheet name="${escaped(name)}" sheetId="${i + 1}" state="${state}" r:id="r${i}"/>`,
  );
  const relations = named.map((_, i) => `<Relationship Id="r${i}" Type="${RELATION}/worksheet" Target="s${i}.xml"/>`);
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${RELATION}">${settings}<sheets>${entries.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relations.join("")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(named.map(([, sheet], i) => [`xl/s${i}.xml`, sheetXml(sheet)])),
  };
  return archive(edit(parts));
}

export function archive(parts) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]))));
}

/** Changes the size that the archive's directory declares for a part. */
export function declaring(bytes, part, size) {
  const changed = Buffer.from(bytes);
  changed.writeUInt32LE(size, changed.lastIndexOf(part) - 46 + 24);
  return changed;
}
