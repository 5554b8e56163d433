import { addressSpaceLimit, reservesLittle, SMALL_RESERVATIONS_FLAG } from "../engine/address-space.js";
import { loadedModules } from "../readers/modules.js";
import type { Invocation } from "./parser.js";
import { NATIVE_POWERS_FLAG, usePowersOfNode20 } from "./powers.js";
import { endWithLauncher, relaunchWith } from "./relaunch.js";

/** Runs a command in a Node that is set up for it: this one, if it can be. */
export async function launch({ command, words, flags }: Invocation): Promise<void> {
  endWithLauncher();
  const usesKernels = "threads" in command.flags;
  if (usesKernels && addressSpaceLimit() < Infinity && !reservesLittle()) return relaunchWith(SMALL_RESERVATIONS_FLAG);
  const changedPowers = usePowersOfNode20();
  try {
    await command.run(words, flags);
  } catch (error) {
    // Release 0.1.0 left `**` alone, so on Node 24 it may have known a plug-in by other values.
    const mayBeOurs = error instanceof Error && "writtenBy" in error && error.writtenBy === "0.1.0";
    if (!mayBeOurs || !changedPowers || loadedModules.size === 0) throw error;
    await relaunchWith(NATIVE_POWERS_FLAG);
  }
}
