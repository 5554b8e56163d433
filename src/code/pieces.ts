// Cuts Python into its top-level statements, and joins those that some of them need.
import { readFileSync } from "node:fs";
import { distinct } from "../support/grouping.js";

/** The name of a file's `if __name__ == "__main__":`. */
export const EXAMPLE = "__main__";

interface Piece {
  readonly kind: "import" | "constant" | "definition";
  readonly text: string;
}

export type Pieces = ReadonlyMap<string, Piece>;

/** A line at the margin with the comments above it, and then every line that is indented, empty or closes a bracket. */
const STATEMENT = /^(?:#.*\n)*([A-Za-z_].*)\n(?:(?:[ )\]].*)?\n)*/gm;
const NOT_CODE = /"""[^]*?"""|"[^"\n]*"|#.*/g;

export function piecesOf(source: string): Pieces {
  const pieces = new Map<string, Piece>();
  for (const [whole, line] of source.replace(/^"""[^]*?"""/, "").matchAll(STATEMENT)) {
    const text = whole.trimEnd();
    const [, from, imported] = /^(from \S+ )?import (.*)/.exec(line) ?? [];
    const defined = line.startsWith("if __name__") ? EXAMPLE : /^(?:def|class) (\w+)/.exec(line)?.[1];
    if (defined) pieces.set(defined, { kind: "definition", text });
    else if (!imported) pieces.set(line.replace(/\W.*/, ""), { kind: "constant", text });
    else if (!from?.startsWith("from ."))
      for (const name of imported.split(", ")) pieces.set(name, { kind: "import", text: `${from ?? ""}import` });
  }
  return pieces;
}

export function piecesIn(files: readonly string[]): Pieces {
  const read = (file: string): string => readFileSync(new URL(`python/${file}.py`, import.meta.url), "utf8");
  return new Map(files.flatMap((file) => [...piecesOf(read(file))]));
}

/** Each piece after those that it uses. An attribute, as in `rng.random`, names no piece. */
function needed(pieces: Pieces, wanted: readonly string[]): [name: string, piece: Piece][] {
  const met = new Set<string>();
  const visit = (name: string): [string, Piece][] => {
    const piece = pieces.get(name);
    if (!piece || met.has(name)) return [];
    met.add(name);
    const used = piece.kind === "import" ? [] : piece.text.replace(NOT_CODE, "").match(/(?<![.\w])[A-Za-z_]\w*/g);
    return [...(used ?? []).flatMap(visit), [name, piece]];
  };
  const missing = wanted.find((name) => !pieces.has(name));
  if (missing) throw new Error(`No Python piece is named ${missing}.`);
  return wanted.flatMap(visit);
}

const STANDARD_LIBRARY = /^(import|from (collections\.abc|typing) )/;

/** In the groups and the order that isort gives them. */
function importBlocks(imports: readonly [string, Piece][]): string[] {
  const namesAfter = (start: string): string[] => imports.flatMap(([name, { text }]) => (text === start ? name : []));
  const starts = distinct(imports.map(([, { text }]) => text)).toSorted();
  const lines = [
    ...namesAfter("import")
      .toSorted()
      .map((name) => `import ${name}`),
    ...starts
      .filter((start) => start !== "import")
      .map((start) => `${start} ${namesAfter(start).toSorted().join(", ")}`),
  ];
  return [
    "from __future__ import annotations",
    ...[true, false].map((standard) => lines.filter((line) => STANDARD_LIBRARY.test(line) === standard).join("\n")),
  ];
}

/** The wanted pieces and all that they need: imports, constants, and then definitions. */
export function assembled(pieces: Pieces, wanted: readonly string[]): string {
  const all = needed(pieces, wanted);
  const ofKind = (wantedKind: Piece["kind"]): [string, Piece][] => all.filter(([, { kind }]) => kind === wantedKind);
  const textsOf = (kind: Piece["kind"]): string[] => ofKind(kind).map(([, { text }]) => text);
  const top = [...importBlocks(ofKind("import")), textsOf("constant").join("\n")].filter(Boolean).join("\n\n");
  return `${[top, ...textsOf("definition")].join("\n\n\n")}\n`;
}
