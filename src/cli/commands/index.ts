import type { Command } from "../command.js";
import { analyzeCommand } from "./analyze.js";
import { calculusCommand } from "./calculus.js";
import { codeCommand } from "./code.js";
import { diameterCommand } from "./diameter.js";
import { distanceCommand } from "./distance.js";
import { evalCommand } from "./eval.js";
import { experimentCommand } from "./experiment.js";
import { fdcCommand } from "./fdc.js";
import { listCommand } from "./list.js";
import { mergeCommand } from "./merge.js";
import { reportCommand } from "./report.js";
import { slurmCommand } from "./slurm.js";

export const COMMANDS: readonly Command[] = [
  analyzeCommand,
  reportCommand,
  codeCommand,
  fdcCommand,
  experimentCommand,
  diameterCommand,
  calculusCommand,
  distanceCommand,
  evalCommand,
  mergeCommand,
  slurmCommand,
  listCommand,
];
