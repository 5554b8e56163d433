import { register } from "node:module";

/** Ends the address of each file that our hooks load, so that they leave a host program's own imports alone. */
export const MARK = "?permscape-typescript";

let isRegistered = false;

export function isTypeScript(path: string): boolean {
  return /\.m?ts$/i.test(path);
}

/** The address under which Node can import a module. Every version of Node takes this way, so all read a file alike. */
export function importable(url: string): string {
  if (!isTypeScript(url)) return url;
  if (!isRegistered) register(new URL("typescript-hooks.js", import.meta.url));
  isRegistered = true;
  return url + MARK;
}
