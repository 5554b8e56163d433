import { kindOf } from "../problems/kinds/registry.js";
import type { ProblemModel } from "../problems/model.js";
import { namingOf } from "../problems/naming.js";
import { modelOfData } from "../problems/registry.js";
import { ProblemText } from "./problem-text.js";
import type { ReadingOptions } from "./options.js";
import type { Reading } from "./reading.js";
import { splitPair, splitSelector } from "./selection.js";
import { readSource, type Source } from "./text/source.js";
import { readCoordinates } from "./formats/coordinate-table.js";
import { FORMATS, PAIR_FORMATS } from "./formats/registry.js";

function readProblem(file: ProblemText): Reading {
  for (const format of FORMATS) {
    if (!format.recognises(file)) continue;
    if (!format.takesSelector) file.requireOneInstance();
    const reading = format.read(file);
    if (reading) return { ...reading, format: reading.format ?? format.name };
  }
  // What no format claims is a table of coordinates without a header, or gets that reader's account of what is amiss.
  return readCoordinates(file.source, file.sheet);
}

function readNamed(name: string, options: ReadingOptions, open: (path: string) => Source): Reading {
  const pair = PAIR_FORMATS.find(({ prefix }) => name.startsWith(`${prefix}:`));
  if (pair) return pair.read(splitPair(pair.prefix, name.slice(pair.prefix.length + 1)), open);
  const { path, selector } = splitSelector(name);
  return readProblem(new ProblemText(open(path), selector, options));
}

/** Reads FILE, FILE#NAME, FILE#NUMBER or PREFIX:FILE,FILE. */
export function readProblemFile(name: string, options: ReadingOptions = {}): ProblemModel {
  const { as } = options;
  const sources: Source[] = [];
  const reading = readNamed(name, options, (path) => {
    const source = readSource(path);
    source.comma = options.comma;
    sources.push(source);
    return source;
  });
  if (as && reading.as === undefined && !(as in kindOf(reading.content).names))
    sources[0].warn(`--as ${as} is for bare matrices, and has no effect on ${reading.format}`);
  return modelOfData(reading.content, {
    name,
    ...namingOf(reading),
    format: reading.format,
    as: reading.as,
    ignored: [...new Set(sources.flatMap(({ ignored }) => ignored))],
    assumptions: [...new Set(sources.flatMap(({ assumptions }) => assumptions))],
    warnings: sources.flatMap(({ warnings }) => warnings),
  });
}
