import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf, PluginError } from "../errors.js";
import type { ModuleOrigin } from "../plugin-guard.js";

/** Only a name that the user gave, with one of these endings, is ever run as code. */
export function namesModule(name: string): boolean {
  return /\.[cm]?js$/i.test(name);
}

export function originOf(path: string): ModuleOrigin {
  if (!existsSync(path))
    throw new InputError(`${path}: no such module. Check the path, which starts from the current folder.`);
  return { label: path, url: pathToFileURL(resolve(path)).href };
}

/** A module's export of the given name or, failing that, its default export. It is not checked here. */
export async function importPlugin<Plugin>(
  { label, url }: ModuleOrigin,
  role: "problem" | "operator" | "distance",
): Promise<Plugin> {
  let exported: Record<string, Plugin | undefined>;
  try {
    exported = (await import(url)) as typeof exported;
  } catch (error) {
    throw new PluginError(`${label} failed to load: ${messageOf(error)}. Check that "node ${label}" runs.`, {
      cause: error,
    });
  }
  const named = exported[role];
  const plugin = typeof named === "object" ? named : exported["default"];
  if (plugin === undefined) throw new PluginError(`${label} exports no ${role}. Add "export default { ... }".`);
  return plugin;
}
