// Reads the public API from the built declarations. TypeDoc does not run on TypeScript 7.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "vite";

/**
 * @typedef {object} Declaration
 * @property {string} name
 * @property {string} file
 * @property {boolean} isType
 * @property {string} comment Its doc comment, as plain text.
 * @property {string} code
 * @property {boolean} [isNarrowed] Whether users get it through src/narrowed.ts.
 * @property {string[]} uses The names of the types that it mentions.
 */

/** @param {unknown} node @returns {string[]} */
function typesIn(node) {
  if (typeof node !== "object" || node === null) return [];
  return Object.entries(node).flatMap(([key, child]) =>
    (key === "typeName" || key === "expression") && child?.type === "Identifier" ? [child.name] : typesIn(child),
  );
}

/** What a file declares, where the names that it borrows come from, and what it passes on. @param {string} file */
function parse(file) {
  const text = readFileSync(file, "utf8");
  const { program, comments, errors } = parseSync(file, text);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  /** @param {{ value: string }} source */
  const fileOf = ({ value }) => join(dirname(file), value.replace(/\.js$/, ".d.ts"));
  /** @type {Declaration[]} */
  const declared = [];
  /** @type {Map<string, { file: string, name: string }>} */
  const borrowed = new Map();
  /** @type {string[]} */
  const wholeFiles = [];
  for (const statement of program.body) {
    if (statement.type === "ExportAllDeclaration") wholeFiles.push(fileOf(statement.source));
    if ("specifiers" in statement && statement.source?.value.startsWith("."))
      for (const specifier of statement.specifiers) {
        const words = text
          .slice(specifier.start, specifier.end)
          .replace(/^type /, "")
          .split(" as ");
        borrowed.set(words[words.length - 1], { file: fileOf(statement.source), name: words[0] });
      }
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    const id = node?.type === "VariableDeclaration" ? node.declarations[0].id : node && "id" in node && node.id;
    if (!node || !id || id.type !== "Identifier") continue;
    const comment = comments.find(({ end }) => end <= statement.start && !text.slice(end, statement.start).trim());
    declared.push({
      name: id.name,
      file,
      isType: /^TS(Interface|TypeAlias)/.test(node.type),
      comment: comment?.value.replace(/^ *\* ?/gm, "").trim() ?? "",
      code: text.slice(node.start, node.end).replace(/^declare /, ""),
      uses: [...new Set(typesIn(node))],
    });
  }
  return { declared, borrowed, wholeFiles };
}

/** @type {Map<string, ReturnType<typeof parse>>} */
const parsed = new Map();

/** @param {string} file */
function moduleAt(file) {
  const module = parsed.get(file) ?? parse(file);
  parsed.set(file, module);
  return module;
}

/** Nothing for a name that the language supplies. @param {string} file @param {string} name @returns {Declaration[]} */
function lookUp(file, name) {
  const { declared, borrowed } = moduleAt(file);
  const origin = borrowed.get(name);
  if (origin) return lookUp(origin.file, origin.name);
  return declared
    .filter((entry) => entry.name === name)
    .flatMap((entry) => {
      // An alias that only narrows the algorithms stands for the declaration behind it.
      const wide = /\bNarrowed\w*<(?:typeof )?([Ww]ide\w+)/.exec(entry.code)?.[1];
      return wide ? lookUp(file, wide).map((behind) => Object.assign(behind, { isNarrowed: true })) : entry;
    });
}

/** @param {string} entry A .d.ts file that only passes names on. @returns {Declaration[]} */
export function exportsOf(entry) {
  const { borrowed, wholeFiles } = moduleAt(entry);
  return [...wholeFiles.flatMap(exportsOf), ...[...borrowed.keys()].flatMap((name) => lookUp(entry, name))];
}

/** Whether a type is computed from a registry's values. @param {Declaration} declaration @returns {boolean} */
export function isComputed({ name, file, code, uses }) {
  const parts = moduleAt(file).declared.filter((other) => other.name !== name && uses.includes(other.name));
  return (
    code.startsWith("type ") && (/\btypeof /.test(code) || parts.some((part) => !part.comment && isComputed(part)))
  );
}

/** The types that an entry point's signatures reach, but that a user cannot import from it. @param {string} entry */
export function hiddenTypes(entry) {
  const exported = exportsOf(entry);
  const reached = new Set(exported);
  for (const declaration of reached) {
    const used = declaration.uses.flatMap((name) => lookUp(declaration.file, name));
    // The undocumented steps of a computation never reach a user, who sees only its result.
    for (const part of used) if (part.comment || !isComputed(declaration)) reached.add(part);
  }
  return [...reached].filter((declaration) => !exported.includes(declaration));
}
