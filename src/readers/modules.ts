import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf, PluginError } from "../support/errors.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";
import { importTypeScript, isTypeScript } from "./typescript.js";

/** Only a name that the user gave, with one of these endings, is ever run as code. */
export function namesModule(name: string): boolean {
  return /\.[cm]?js$/i.test(name) || isTypeScript(name);
}

export function originOf(path: string): ModuleOrigin {
  if (!existsSync(path))
    throw new InputError(`${path}: no such module. Check the path, which starts from the current folder.`);
  return { label: path, url: pathToFileURL(resolve(path)).href };
}

/** The modules that this thread has run, by the paths that the user typed. */
export const loadedModules = new Set<string>();

const METHODS = { problem: "evaluate", operator: "mutate", crossover: "cross", distance: "between" };

function remedyFor(label: string, cause: string): string {
  if (isTypeScript(label)) return "Check it with tsc.";
  if (/Unexpected token 'export'|Cannot use import statement|Cannot use 'import\.meta'/.test(cause))
    return 'Node reads it, or a file that it loads, as CommonJS. End that file\'s name in .mjs, or use "module.exports = { ... }".';
  if (/is not defined in ES module scope/.test(cause))
    return 'End its name in .cjs, or use "import" and "export default { ... }".';
  return `Check that "node ${label}" runs.`;
}

function memberOf(holder: unknown, name: string): unknown {
  return typeof holder === "object" && holder !== null ? Reflect.get(holder, name) : undefined;
}

function exportFor(role: keyof typeof METHODS, exported: unknown): unknown {
  const named = memberOf(exported, role);
  if (typeof named === "object") return named;
  const byDefault = memberOf(exported, "default");
  if (typeof memberOf(byDefault, METHODS[role]) === "function" || byDefault === undefined) return byDefault;
  // All that CommonJS exports is its default export, and Node can only guess at the names in it.
  const inner = memberOf(byDefault, role);
  return typeof inner === "object" ? inner : (memberOf(byDefault, "default") ?? byDefault);
}

/** A module's export of the given name or, failing that, its default export. It is not checked here. */
export async function importPlugin<Plugin>({ label, url }: ModuleOrigin, role: keyof typeof METHODS): Promise<Plugin> {
  loadedModules.add(label);
  let exported: unknown;
  try {
    exported = await (isTypeScript(url) ? importTypeScript(url) : import(url));
  } catch (error) {
    const cause = messageOf(error).replace(/\.$/, "");
    throw new PluginError(`${label} failed to load: ${cause}. ${remedyFor(label, cause)}`, { cause: error });
  }
  const plugin = exportFor(role, exported);
  if (plugin === undefined) throw new PluginError(`${label} exports no ${role}. Add "export default { ... }".`);
  return plugin as Plugin;
}
