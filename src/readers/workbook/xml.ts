// Just enough of XML to look at a workbook before the library reads it.
const ATTRIBUTE = /(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export interface Tag {
  readonly name: string;
  /** Without their prefixes, and with entities as they are written. */
  readonly attributes: Record<string, string | undefined>;
  /** Where the tag's content starts. */
  readonly end: number;
}

/** The opening tags whose names match `names`, under any prefix. */
export function* tagsIn(xml: string, names: string): Generator<Tag> {
  const opening = new RegExp(String.raw`<(?:[^\s<>:/]*:)?(${names})(?=[\s/>])`, "g");
  for (let found = opening.exec(xml); found; found = opening.exec(xml)) {
    const attributes: Tag["attributes"] = {};
    let at = opening.lastIndex;
    for (;;) {
      while (xml.charCodeAt(at) <= 32) at++;
      ATTRIBUTE.lastIndex = at;
      const attribute = ATTRIBUTE.exec(xml);
      if (!attribute) break;
      attributes[attribute[1]] = attribute[2] ?? attribute[3];
      at = ATTRIBUTE.lastIndex;
    }
    if (xml[at] === "/") at++;
    if (xml[at] !== ">") throw new SyntaxError(`A ${found[1]} tag is not closed.`);
    opening.lastIndex = at + 1;
    yield { name: found[1], attributes, end: at + 1 };
  }
}

export function unescaped(text: string): string {
  return text.replace(/&(?:#(x?)([\da-f]{1,6})|(\w{2,4}));/gi, (whole, hex: string, code?: string, name?: string) =>
    code ? String.fromCodePoint(parseInt(code, hex ? 16 : 10)) : (ENTITIES[name ?? ""] ?? whole),
  );
}
