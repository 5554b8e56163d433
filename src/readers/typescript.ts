import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type TypeScript from "typescript";

export function isTypeScript(path: string): boolean {
  return /\.[cm]?ts$/i.test(path);
}

/** Decorators and class fields each have two meanings, and only the nearest tsconfig.json tells which holds. */
function meaningsFor(ts: typeof TypeScript, path: string): TypeScript.CompilerOptions {
  const config = ts.findConfigFile(dirname(path), (name) => ts.sys.fileExists(name));
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const options = config === undefined ? {} : (ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options ?? {});
  const { ES2022 } = ts.ScriptTarget;
  const { experimentalDecorators, target = ES2022, useDefineForClassFields = target >= ES2022 } = options;
  return { experimentalDecorators, useDefineForClassFields };
}

/** jiti's own compiler refuses some namespaces, and silently runs standard decorators as the old kind. */
function asJavaScript(source: string, path: string): string {
  const ts = createRequire(import.meta.url)("typescript") as typeof TypeScript;
  const { outputText, diagnostics = [] } = ts.transpileModule(source, {
    fileName: path,
    reportDiagnostics: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      ...meaningsFor(ts, path),
    },
  });
  const fault = diagnostics.at(0);
  if (!fault) return outputText;
  const line = 1 + (fault.file?.getLineAndCharacterOfPosition(fault.start ?? 0).line ?? 0);
  throw new SyntaxError(`${path}:${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`);
}

/**
 * TypeScript's own compiler translates each file, and jiti finds and links them. Every version of Node takes this way,
 * so all read a file alike. No hook is registered, so a host program's own imports stay as they are.
 */
export async function importTypeScript(url: string): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const path = fileURLToPath(url);
  // The cache would run code from a temporary folder that other users can write to.
  const linker = createJiti(path, { fsCache: false });
  return createJiti(path, {
    fsCache: false,
    tsconfigPaths: true,
    transform({ source, filename = path, ...options }) {
      const plain = isTypeScript(filename) ? asJavaScript(source, filename) : source;
      return { code: linker.transform({ ...options, filename, source: plain, ts: false }) };
    },
  }).import(path);
}
