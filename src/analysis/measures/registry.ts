import { best } from "./best.js";
import { density } from "./density.js";
import { fdc } from "./fdc.js";
import { localOptima } from "./local-optima.js";
import type { Measure } from "./model.js";
import { network } from "./network.js";
import { race } from "./race.js";
import { ruggedness } from "./ruggedness.js";

/** In the order of their columns and warnings. */
export const MEASURES: readonly Measure[] = [best, density, fdc, ruggedness, localOptima, network, race];
