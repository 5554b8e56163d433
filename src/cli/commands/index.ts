import type { Command } from "../command.js";
import { analyzeCommand } from "./analyze.js";
import { calculusCommand } from "./calculus.js";
import { diameterCommand } from "./diameter.js";
import { distanceCommand } from "./distance.js";
import { evalCommand } from "./eval.js";
import { experimentCommand } from "./experiment.js";
import { fdcCommand } from "./fdc.js";
import { listCommand } from "./list.js";

export const COMMANDS: readonly Command[] = [
  analyzeCommand,
  fdcCommand,
  experimentCommand,
  diameterCommand,
  calculusCommand,
  distanceCommand,
  evalCommand,
  listCommand,
];
