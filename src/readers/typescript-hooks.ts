// Node's hooks for importing a user's TypeScript, which run on a thread of their own.
import { readFileSync, statSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { transform } from "sucrase";
import { isTypeScript, MARK } from "./typescript.js";

const isOurs = (url: string | undefined): url is string => url?.endsWith(MARK) === true;

/** TypeScript lets an import name "./costs.ts" as "./costs.js" or "./costs" too. */
function siblingOf(specifier: string, parent: string): URL | undefined {
  return [specifier, specifier.replace(/js$/, "ts"), `${specifier}.ts`, `${specifier}/index.ts`, `${specifier}.js`]
    .map((spelling) => new URL(spelling, parent))
    .find((url) => statSync(url, { throwIfNoEntry: false })?.isFile());
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (isOurs(specifier)) return { url: specifier, shortCircuit: true };
  const { parentURL } = context;
  const sibling = isOurs(parentURL) && /^\.{0,2}\//.test(specifier) ? siblingOf(specifier, parentURL) : undefined;
  if (sibling && isTypeScript(sibling.pathname)) return { url: sibling.href + MARK, shortCircuit: true };
  return next(sibling?.href ?? specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  if (!isOurs(url)) return next(url, context);
  const filePath = fileURLToPath(url);
  const text = readFileSync(filePath, "utf8").replace(/^\uFEFF/, "");
  const { code } = transform(text, { transforms: ["typescript"], disableESTransforms: true, filePath });
  return { format: "module", source: code, shortCircuit: true };
};
