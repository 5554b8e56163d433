// As much of XML as workbooks use. Every pattern is tried at one place only, so the time is linear in the text.
const NAME = /(?:[^\s<>:/!?]+:)?([^\s<>:/!?]+)/y;
const ATTRIBUTE = /\s+(?:[^\s<>:/=]+:)?([^\s<>:/=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const TAG_END = /\s*(\/?)>/y;
const NO_TAG = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>/sy;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const DEEPEST = 1000;

/** Names are without their prefixes. */
export interface Element {
  readonly name: string;
  readonly parent?: Element;
  readonly attributes: Record<string, string | undefined>;
  text: string;
}

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x?)([\da-f]{1,6})|(\w{2,4}));/gi, (whole, hex: string, code?: string, name?: string) =>
    code ? String.fromCodePoint(parseInt(code, hex ? 16 : 10)) : (ENTITIES[name ?? ""] ?? whole),
  );
}

/** Gives each element as it closes, so children come before their parent. Broken XML is a SyntaxError. */
export function* elementsIn(part: Buffer): Generator<Element> {
  const xml = part.toString(part[0] === 0xff ? "utf16le" : "utf8");
  let open: Element | undefined;
  let [at, depth] = [0, 0];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(xml);
    if (found) at = pattern.lastIndex;
    return found;
  };
  for (let start = xml.indexOf("<"); start >= 0; start = xml.indexOf("<", at)) {
    if (open && start > at) open.text += unescaped(xml.slice(at, start));
    const isClosing = xml[start + 1] === "/";
    at = start + (isClosing ? 2 : 1);
    const name = take(NAME)?.[1];
    if (name === undefined) {
      at = start;
      const other = take(NO_TAG);
      if (!other) throw new SyntaxError("A tag has no name.");
      if (open) open.text += other[1] ?? "";
      continue;
    }
    if (!isClosing) {
      open = { name, parent: open, attributes: {}, text: "" };
      for (let pair; (pair = take(ATTRIBUTE));) open.attributes[pair[1]] = unescaped(pair[2] ?? pair[3]);
      depth++;
    }
    const end = take(TAG_END);
    if (!end || open?.name !== name || depth > DEEPEST) throw new SyntaxError(`A ${name} tag is out of place.`);
    if (!isClosing && !end[1]) continue;
    yield open;
    open = open.parent;
    depth--;
  }
  if (open) throw new SyntaxError(`A ${open.name} tag is not closed.`);
}
