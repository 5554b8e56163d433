import type { AnalyzeResult } from "../analysis/result.js";
import { InputError } from "../support/errors.js";
import { VERSION } from "../support/version.js";
import { plural } from "../support/words.js";
import { assembled, EXAMPLE, piecesIn, piecesOf } from "./pieces.js";
import { type CodeSetUp, type Request, requestOf } from "./request.js";
import { setUpSource } from "./set-up-pieces.js";
import { type CodeTarget, TARGETS } from "./targets.js";

const SHARED_FILES = ["operators", "crossovers", "neighbours", "common"];
const LONGEST_TEXT = 100;

/**
 * A user's text as it may stand in a comment: one line of printable ASCII. A "#" could start a directive to a checker.
 * Python looks for an encoding on the first two lines, so it must not stand there.
 */
function commentText(text: string): string {
  const escaped = text.replace(/[^ -"$-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return escaped.length > LONGEST_TEXT ? `...${escaped.slice(3 - LONGEST_TEXT)}` : escaped.trimEnd();
}

function header(request: Request, target: CodeTarget, analyses: readonly AnalyzeResult[]): string {
  const { algorithm, operator, crossover, kick, evaluations } = request;
  const subject = analyses.length > 1 ? `a set of ${plural(analyses.length, "instance")}` : analyses.at(0)?.problem;
  const facts = {
    Problem: subject === undefined ? undefined : `"${subject}"`,
    "Advised for": evaluations === undefined ? undefined : plural(evaluations, "evaluation"),
    Algorithm: algorithm?.label,
    Operator: operator.name,
    Crossover: crossover?.name,
    Kick: kick?.name,
  };
  const { mypy } = TARGETS[target];
  const lines = [
    `# Written by permscape ${VERSION}, for Python 3.8 and later.`,
    "#",
    ...Object.entries(facts).flatMap(([label, text]) => (text ? `# ${label}: ${commentText(text)}` : [])),
    ...(mypy ? ["", `# mypy: ${mypy}`] : []),
  ];
  return lines.join("\n");
}

/**
 * A Python module for a set-up of built-in parts, as `permscape code` prints it. For a cell of advice, also give the
 * analysis, or those of a set: they tell the sense, whether ties were accepted, and which names are plug-ins.
 */
export function codeFor(setUp: CodeSetUp, target: CodeTarget, analyses: readonly AnalyzeResult[] = []): string {
  const request = requestOf(setUp, target, analyses);
  const { file, offers } = TARGETS[target];
  const search = request.algorithm?.python.file;
  const files = [...SHARED_FILES, ...(search ? [search, file] : [])];
  const pieces = new Map([...piecesIn(files), ...piecesOf(setUpSource(request))]);
  const wanted = ["mutate", ...(request.crossover ? ["cross"] : []), ...(search ? [...offers, EXAMPLE] : [])];
  return `${header(request, target, analyses)}\n\n${assembled(pieces, wanted)}`;
}

/** Whether `codeFor` gives a module. It gives none for a plug-in, nor for a framework and any algorithm but the GA. */
export function hasCode(setUp: CodeSetUp, target: CodeTarget, analyses: readonly AnalyzeResult[] = []): boolean {
  try {
    requestOf(setUp, target, analyses);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
