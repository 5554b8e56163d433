import { best } from "./best.js";
import { density } from "./density.js";
import { escapes } from "./escapes.js";
import { fdc } from "./fdc.js";
import { features } from "./features.js";
import { gains } from "./gains.js";
import { inheritance } from "./inheritance.js";
import { localOptima } from "./local-optima.js";
import type { Measure } from "./model.js";
import { network } from "./network.js";
import { ruggedness } from "./ruggedness.js";

/** In the order of their columns and warnings. */
const REGISTRY = [best, density, features, fdc, ruggedness, localOptima, network, gains, escapes, inheritance] as const;

export const MEASURES: readonly Measure[] = REGISTRY;

/** Any one of them, with the very keys that it gives. */
export type Registered = (typeof REGISTRY)[number];
