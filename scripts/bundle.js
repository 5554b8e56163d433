// Node takes longer to find and link hundreds of modules than a small job takes to run, so their code goes into a few
// chunks. Each module keeps its address in dist/, as a file that exports from those chunks. So there is one copy of
// every class, whichever way it is imported, and tasks and assets are found as the source says.
import { readdirSync, readFileSync } from "node:fs";
import { basename, isAbsolute, join, posix, relative, resolve } from "node:path";
import { build } from "rolldown";

/** What must load quickly. Modules that the same of these need share a chunk. */
const QUICK_STARTS = {
  core: ["core"],
  start: ["cli/main", "cli/launch"],
  walk: ["engine/worker", "enumeration/moments-task", "enumeration/optima-tasks"],
  search: ["engine/worker", "search/runs-task"],
  fdc: ["cli/session", "cli/long-run", "cli/solution-out", "jobs/fdc-job", "output/tables/fdc"],
};

/** Every command needs these, and finding them would take longer than loading them. Other packages stay outside. */
const BUNDLED_PACKAGES = ["fastest-levenshtein", "yargs-parser"];

/** @typedef {import("rolldown").ChunkingContext} Graph */

/** @param {string} file */
const nameOf = (file) => relative("src", file).replaceAll("\\", "/").replace(/\.ts$/, "");

/** These modules, and all that loading them loads. @param {string[]} ids @param {Graph} graph */
function loadedBy(ids, graph) {
  const loaded = new Set(ids);
  for (const id of loaded) for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) loaded.add(imported);
  return loaded;
}

/**
 * The chunk of each module that another imports. The rest, such as programs, which act as they load, stay apart.
 * Outside the quick starts, modules share a chunk only if they are always loaded together, so lazy parts stay lazy.
 * @param {string[]} ids @param {Graph} graph
 */
function chunksOf(ids, graph) {
  const isImported = (/** @type {string} */ id) => Boolean(graph.getModuleInfo(id)?.importers.length);
  const quick = Object.entries(QUICK_STARTS).map(([name, modules]) => {
    const roots = modules.map((module) => resolve("src", `${module}.ts`));
    const lost = roots.find((root) => !graph.getModuleInfo(root));
    if (lost) throw new Error(`There is no ${lost}. Correct QUICK_STARTS in scripts/bundle.js.`);
    return { name, loaded: loadedBy(roots, graph) };
  });
  const others = ids
    .filter((id) => !isImported(id) || graph.getModuleInfo(id)?.dynamicImporters.length)
    .map((id) => ({ name: id, loaded: loadedBy([id], graph) }));
  /** @type {Map<string, string>} */
  const names = new Map();
  return new Map(
    [...loadedBy(ids, graph)].filter(isImported).map((id) => {
      const [needs, rarerNeeds] = [quick, others].map((starts) =>
        starts.flatMap(({ name, loaded }) => (loaded.has(id) ? [name] : [])).join("-"),
      );
      if (!names.has(rarerNeeds)) names.set(rarerNeeds, `${basename(id, ".ts")}-${names.size}`);
      return [id, needs || names.get(rarerNeeds)];
    }),
  );
}

/** The licences of the packages that these modules come from. @param {string[]} ids */
function noticesFor(ids) {
  return BUNDLED_PACKAGES.filter((name) => ids.some((id) => id.includes(join("node_modules", name))))
    .map((name) => {
      const folder = join("node_modules", name);
      const licence = readdirSync(folder).find((file) => file.startsWith("LICENSE")) ?? "LICENSE";
      return `/*! This file includes ${name}.\n\n${readFileSync(join(folder, licence), "utf8")}*/`;
    })
    .join("\n");
}

/** Compiles the modules of src/ into dist/. @param {string[]} files */
export async function bundle(files) {
  const ids = files.map((file) => resolve(file));
  /** @type {Set<string>} */
  const usingAddress = new Set();
  /** @type {ReturnType<typeof chunksOf> | undefined} */
  let chunks;
  await build({
    input: Object.fromEntries(ids.map((id) => [nameOf(id), id])),
    platform: "node",
    external: (name) =>
      !name.startsWith(".") && !isAbsolute(name) && !name.startsWith("\0") && !BUNDLED_PACKAGES.includes(name),
    // Modules are known by their paths, which following a link would change.
    resolve: { mainFields: ["module", "main"], symlinks: false },
    preserveEntrySignatures: "allow-extension",
    plugins: [
      {
        name: "own-address",
        transform: {
          filter: { code: "import.meta." },
          handler(code, id) {
            if (!ids.includes(id)) return undefined;
            if (/import\.meta\.(?!url)/.test(code)) throw new Error(`${id} may use only the url of import.meta.`);
            usingAddress.add(id);
            return { code: code.replaceAll("import.meta.url", `addressOf("${nameOf(id)}.js")`), map: null };
          },
        },
      },
    ],
    output: {
      dir: "dist",
      chunkFileNames: "chunks/[name].js",
      sourcemap: true,
      minify: false,
      minifyInternalExports: false,
      comments: false,
      postBanner: ({ moduleIds }) => noticesFor(moduleIds),
      intro: ({ fileName, moduleIds }) =>
        moduleIds.some((id) => usingAddress.has(id))
          ? `const addressOf = (path) => new URL("${posix.relative(posix.dirname(fileName), ".") || "."}/" + path, import.meta.url).href;`
          : "",
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ debugName: "chunks", name: (id, graph) => (chunks ??= chunksOf(ids, graph)).get(id) }],
      },
    },
  });
}
