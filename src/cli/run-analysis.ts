import { ALGORITHMS } from "../algorithms/registry.js";
import type { Choice } from "../analysis/advice/result.js";
import { cellInWords, partsInWords } from "../analysis/advice/sentences.js";
import { analyzeSet } from "../analysis/analyze.js";
import { dryRunOf } from "../analysis/forecast.js";
import type { AnalyzeSetOptions } from "../analysis/options.js";
import { planAnalysis } from "../analysis/plan.js";
import { analyzeView } from "../output/tables/analyze.js";
import { analysisPlanView } from "../output/tables/dry-run.js";
import { InputError } from "../support/errors.js";
import { tell } from "./messages.js";
import { networkPaths, saveNetworks, withBestParts } from "./networks.js";
import { optimiseLater } from "./optimiser.js";
import { Session, type SessionFlags } from "./session.js";
import { checkSolutionOut } from "./solution-out.js";

type AnalysisFlags = SessionFlags & {
  readonly graphml?: string;
  readonly instances?: number;
  readonly "dry-run"?: boolean;
};

function announce(choice: Choice): void {
  tell(`For ${cellInWords(choice)}: ${partsInWords(choice)}`);
}

export async function runAnalysis(words: readonly string[], flags: AnalysisFlags): Promise<void> {
  const session = new Session(words, flags);
  const { graphml, instances = 1, quiet } = flags;
  if (graphml !== undefined && (words.length > 1 || instances > 1))
    throw new InputError("--graphml writes the networks of one instance, and there are several. Analyse each alone.");
  checkSolutionOut(flags, words.length * instances);
  const options: AnalyzeSetOptions = {
    algorithms: ALGORITHMS,
    ...session.options,
    wholeNetworks: graphml !== undefined,
    onAdvice: process.stderr.isTTY && !quiet ? announce : undefined,
  };
  if (flags["dry-run"]) {
    const run = dryRunOf(await planAnalysis(words, options), options.threads);
    if (flags.out !== undefined) tell(`A dry run leaves ${flags.out} alone.`);
    return session.print([run], analysisPlanView(run));
  }
  if (graphml !== undefined) session.willWrite(await networkPaths(graphml, flags.operator));
  optimiseLater();
  const { analyses, verdict } = await analyzeSet(words, options);
  session.finish([...analyses.map(withBestParts), ...(verdict ? [verdict] : [])], analyzeView);
  if (graphml !== undefined) saveNetworks(analyses[0], graphml);
}
