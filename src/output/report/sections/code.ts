// Python for the advice, as `permscape code` prints it.
import type { SetUpNames } from "../../../algorithms/set-up.js";
import type { VerdictResult } from "../../../analysis/advice/result.js";
import { setUpInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { codeFor, hasCode } from "../../../code/module.js";
import { CODE_TARGETS, type CodeTarget, TARGETS } from "../../../code/targets.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { plural } from "../../../support/words.js";
import { inGridOrder } from "../../tables/advice.js";
import { codeCommand } from "../../tables/code-command.js";
import type { Block, Section } from "../content.js";
import { frameworkBlocks } from "./answer.js";

type Advised = SetUpNames & { evaluations: number };

const TARGET_NAMES: Record<CodeTarget, string> = { python: "Plain Python", deap: "DEAP", pymoo: "pymoo" };

const inWords = (setUp: Advised): string => `${setUpInWords(setUp)}, for ${plural(setUp.evaluations, "evaluation")}`;

function moduleBlock(setUp: Advised, target: CodeTarget, analyses: readonly AnalyzeResult[]): Block {
  const summary = `${TARGET_NAMES[target]}: ${inWords(setUp)}`;
  return hasCode(setUp, target, analyses)
    ? { summary, code: codeFor(setUp, target, analyses), file: `advised_${target}.py` }
    : { paragraph: `${summary}. There is no code for it, as it holds a plug-in, which you must translate yourself.` };
}

function commandBlocks(advice: readonly Advised[], analyses: readonly AnalyzeResult[]): Block[] {
  const commands = groupBy(inGridOrder(advice), setUpInWords).flatMap(
    ([setUp]) => codeCommand(setUp, "python", analyses) ?? [],
  );
  return commands.length > 1
    ? [{ summary: "Commands that print the code of each set-up above", folded: [{ commands }] }]
    : [];
}

function codeBlocks(answer: AnalyzeResult | VerdictResult, analyses: readonly AnalyzeResult[]): Block[] {
  const { overall = [], advice = [] } = answer;
  // Only the analyses tell the sense, and which names are plug-ins.
  if (analyses.length === 0) return [];
  if (distinct(analyses.map(({ sense }) => sense)).length > 1)
    return [{ paragraph: 'Some instances are minimised and some maximised, so give "permscape code" a --sense.' }];
  const modules = CODE_TARGETS.flatMap((target) => {
    const { runs } = TARGETS[target];
    const setUp: Advised | undefined = runs ? advice.findLast(({ algorithm }) => algorithm === runs) : overall.at(-1);
    return setUp ? [moduleBlock(setUp, target, analyses)] : [];
  });
  const paragraph = "Each module ends with an example that runs. Put your objective in its place.";
  return [
    ...(modules.some((block) => "code" in block) ? [{ paragraph }] : []),
    ...modules,
    ...commandBlocks(advice, analyses),
  ];
}

export function codeSection(answer: AnalyzeResult | VerdictResult, analyses: readonly AnalyzeResult[]): Section {
  const names = frameworkBlocks(answer);
  return {
    title: "The code",
    blocks: [
      ...codeBlocks(answer, analyses),
      ...(names.length > 0 ? [{ summary: "What other frameworks call these operators", folded: names }] : []),
    ],
  };
}
