import { advisedSetUp } from "../code/advised.js";
import { codeFor } from "../code/module.js";
import type { CodeSetUp } from "../code/request.js";
import { type CodeTarget, TARGETS } from "../code/targets.js";
import { resultsOf } from "../results/result.js";
import { loadResults } from "../results/stored.js";
import { InputError } from "../support/errors.js";
import { checkOutputs } from "../support/files.js";
import { hyphenated } from "../support/words.js";
import { printOut } from "./messages.js";
import { save } from "./save.js";

type CodeFlags = Partial<CodeSetUp> & { out?: string };

const DECIDED_BY_RESULT = ["operator", "crossover", "kick", "population", "acceptTies"] as const;

function codeOfFlags(target: CodeTarget, { operator, ...flags }: CodeFlags): string {
  if (operator === undefined)
    throw new InputError('No set-up is named. Give a file from "permscape analyze PROBLEM --out FILE", or --operator.');
  if (flags.evaluations !== undefined)
    throw new InputError(
      "--evaluations picks among a result's advice, and no result is named. Leave it out: the code takes any length.",
    );
  return codeFor({ ...flags, operator }, target);
}

async function codeOfResult(path: string, target: CodeTarget, flags: CodeFlags): Promise<string> {
  const clash = DECIDED_BY_RESULT.find((key) => flags[key] !== undefined);
  if (clash)
    throw new InputError(
      `--${hyphenated(clash)} would change the set-up that ${path} advises. Give either the result, or the whole set-up by flags.`,
    );
  const { algorithm = TARGETS[target].runs, evaluations, sense } = flags;
  const results = await loadResults(path);
  const setUp = advisedSetUp(path, results, { algorithm, evaluations });
  return codeFor({ ...setUp, sense }, target, resultsOf("analyze", results));
}

export async function printCode(path: string | undefined, target: CodeTarget, flags: CodeFlags): Promise<void> {
  const { out } = flags;
  const code = path === undefined ? codeOfFlags(target, flags) : await codeOfResult(path, target, flags);
  if (out !== undefined) {
    checkOutputs([out], path === undefined ? [] : [path]);
    save(out, code);
  }
  printOut(code);
}
