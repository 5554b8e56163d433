import { fdcJob } from "../jobs/fdc-job.js";
import { fdcView } from "../output/tables/fdc.js";
import { resultsOf } from "../results/result.js";
import { type LongRunFlags, runLong } from "./long-run.js";
import { optimiseLater } from "./optimiser.js";
import { Session } from "./session.js";
import { checkSolutionOut } from "./solution-out.js";

export async function runFdc(words: readonly string[], flags: LongRunFlags): Promise<void> {
  checkSolutionOut(flags, new Set(words).size);
  const session = new Session(words, flags);
  optimiseLater();
  const results = await runLong(await fdcJob(words, session.options), flags, session);
  session.finish(resultsOf("fdc", results), fdcView);
}
