import type { ProblemModel } from "../problems/model.js";
import { namingOf } from "../problems/naming.js";
import { modelOfData } from "../problems/registry.js";
import { withIdleOptions } from "./idle-options.js";
import type { ReadingOptions } from "./options.js";
import type { Reading } from "./reading.js";
import { chooseInstance, splitPair } from "./selection.js";
import { type NamedFile, openFile } from "./named-file.js";
import { FORMATS, PAIR_FORMATS } from "./formats/registry.js";

function readProblem({ source, selector }: NamedFile, said: ReadingOptions): Reading {
  const as = said.as ?? (["tsp", "atsp"] as const).find((kind) => source.extension === `.${kind}`);
  const file = { source, selector, options: { ...said, as } };
  for (const format of FORMATS) {
    if (!format.recognises(file)) continue;
    const reading = format.read(file);
    if (!reading) continue;
    if (!format.takesSelector) chooseInstance(source, [undefined], selector);
    return { ...reading, format: reading.format ?? format.name };
  }
  throw new Error("The last format takes every file.");
}

/** Reads FILE, FILE#NAME, FILE#NUMBER or PREFIX:FILE,FILE. */
export async function loadProblemFile(name: string, options: ReadingOptions = {}): Promise<ProblemModel> {
  const pair = PAIR_FORMATS.find(({ prefix }) => name.startsWith(`${prefix}:`));
  const files: NamedFile[] = [];
  for (const one of pair ? splitPair(pair.prefix, name.slice(pair.prefix.length + 1)) : [name])
    files.push(await openFile(one));
  const sources = files.map(({ source }) => source);
  for (const source of sources) source.comma = options.comma;
  const reading = pair?.read(files, options) ?? readProblem(files[0], options);
  const noted = (notes: "ignored" | "assumptions" | "warnings"): string[] => [
    ...new Set(sources.flatMap((source) => source[notes])),
  ];
  const model = modelOfData(reading.content, {
    name,
    ...namingOf(reading),
    format: reading.format,
    as: reading.as,
    ignored: noted("ignored"),
    assumptions: noted("assumptions"),
    warnings: noted("warnings"),
  });
  return withIdleOptions(model, options, new Set(sources.flatMap(({ heeded }) => [...heeded])));
}
