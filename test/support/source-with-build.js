import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";

/**
 * Lets tests import src/ although threads need JavaScript and kernels need compiling: each source file takes the
 * address of its twin in dist/, so whatever it finds by address comes from the build.
 */
export function sourceWithBuild(root) {
  return {
    name: "source-with-build",
    enforce: "pre",
    transform(code, id) {
      const path = relative(root, id).replaceAll("\\", "/");
      // Two copies of the library in one test would take each other's problems for plug-ins.
      if (path.startsWith("test/") && /^(import .*|\}) from "(\.\.\/)+dist\//m.test(code))
        throw new Error(`${path} imports from dist/. Import from src/ instead.`);
      if (!/^src\/.*\.ts$/.test(path) || !code.includes("import.meta.url")) return undefined;
      const twin = pathToFileURL(join(root, path.replace(/^src(.*)ts$/, "dist$1js")));
      return { code: code.replaceAll(/import\.meta\.url/g, () => JSON.stringify(twin.href)), map: null };
    },
  };
}
