import type { NamedFile } from "../named-file.js";
import { ANY_RANGE, type PartOptions, type ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Source } from "../text/source.js";

/** A file that is to hold a problem, with what the user said of it. Every format is shown the same one. */
export interface ProblemText {
  readonly source: Source;
  /** What follows the # in its name. */
  readonly selector?: string;
  /** With the `as` that the file's ending implies. */
  readonly options: ReadingOptions;
}

/** A way in which one file holds a problem. */
export interface FormatDefinition {
  /** What results call it, unless the reading names a variant. */
  readonly name: string;
  /** Whether it reads `FILE#NAME` itself. For any other format, a selector is refused. */
  readonly takesSelector?: boolean;
  /** A quick look, which assumes nothing. The content decides; the file's ending only settles doubts. */
  recognises(file: ProblemText): boolean;
  /** Throws `source.fault` for a damaged file. Undefined, where a closer look shows another format, tries the next. */
  read(file: ProblemText): FormatReading | undefined;
}

export type FormatReading = Omit<Reading, "format"> & Partial<Pick<Reading, "format">>;

/** A way in which two files hold a problem, named as `PREFIX:FILE,FILE`. */
export interface PairFormatDefinition {
  readonly prefix: string;
  /** What is assumed or doubted of their sources goes into the result. */
  read(files: readonly NamedFile[], options: ReadingOptions): Reading;
}

/** `--range` is one range for both files of a pair, or one for each. */
export function optionsOfPart(options: ReadingOptions, part: number): PartOptions {
  const [first = ANY_RANGE, second = first] = options.range?.split(",") ?? [];
  const ranges = [first, second];
  return {
    ...options,
    range: ranges[part] === ANY_RANGE ? undefined : ranges[part],
    asPartOfRange: (range) => ranges.with(part, range).join(),
  };
}
