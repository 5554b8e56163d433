// Node takes longer to find and link hundreds of modules than a small job takes to run, so their code goes into a few
// chunks. Each module keeps its address in dist/, as a file that exports from those chunks. So there is one copy of
// every class, whichever way it is imported, and tasks and assets are found as the source says.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, isAbsolute, join, posix, relative, resolve } from "node:path";
import { build } from "rolldown";

/** What must load quickly. Modules that the same of these need share a chunk. */
const QUICK_STARTS = {
  core: ["core"],
  start: ["cli/main"],
  thread: ["engine/worker", "enumeration/moments-task", "enumeration/optima-tasks", "search/runs-task"],
  fdc: ["cli/run-fdc"],
};

/** Every command needs these, and finding them would take longer than loading them. Other packages stay outside. */
const BUNDLED_PACKAGES = ["fastest-levenshtein", "yargs-parser"];

/** @typedef {import("rolldown").ChunkingContext} Graph */

/** @param {string} file */
const nameOf = (file) => relative("src", file).replaceAll("\\", "/").replace(/\.ts$/, "");

/** @param {string} id */
const isOurs = (id) => isAbsolute(id) && !nameOf(id).startsWith("..");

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
    const roots = ids.filter((id) => modules.includes(nameOf(id)));
    if (roots.length < modules.length) throw new Error(`A module of "${name}" is gone. Correct scripts/bundle.js.`);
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
  return BUNDLED_PACKAGES.filter((name) => ids.some((id) => resolve(id).includes(join("node_modules", name))))
    .map((name) => {
      const folder = join("node_modules", name);
      const licence = readdirSync(folder).find((file) => file.startsWith("LICENSE")) ?? "LICENSE";
      return `/*! This file includes ${name}.\n\n${readFileSync(join(folder, licence), "utf8")}*/`;
    })
    .join("\n");
}

/** A small job needs none of these, which are slow to load. Only functions are imported from them. */
const RARE_BUILT_INS = ["crypto", "v8", "zlib"];

/**
 * To import one of its own modules, Node first loads all that any of its exports needs. Every line keeps its number.
 * @param {string} code
 */
function withPlainBuiltIns(code) {
  return code.replaceAll(/^import \{ (.*) \} from "(?:node:)?(.*)";$/gm, (line, /** @type {string} */ names, name) => {
    if (!isBuiltin(name)) return line;
    const module = `process.getBuiltinModule("node:${name}")`;
    if (!RARE_BUILT_INS.includes(name)) return `const { ${names.replaceAll(" as ", ": ")} } = ${module};`;
    const callers = names.split(", ").map((both) => {
      const [exported, local = exported] = both.split(" as ");
      return `${local} = (...given) => ${module}.${exported}(...given)`;
    });
    return `const ${callers.join(", ")};`;
  });
}

/** Compiles the modules of src/ into dist/. @param {string[]} files */
export async function bundle(files) {
  /** The modules of src/, as the bundler spells their paths. @type {string[]} */
  let ids = [];
  /** @type {Set<string>} */
  const usingAddress = new Set();
  /** @type {ReturnType<typeof chunksOf> | undefined} */
  let chunks;
  await build({
    input: Object.fromEntries(files.map((file) => [nameOf(file), resolve(file)])),
    platform: "node",
    external: (name) =>
      !name.startsWith(".") && !isAbsolute(name) && !name.startsWith("\0") && !BUNDLED_PACKAGES.includes(name),
    // Modules are known by their paths, which following a link would change.
    resolve: { mainFields: ["module", "main"], symlinks: false },
    preserveEntrySignatures: "allow-extension",
    plugins: [
      { name: "built-ins", renderChunk: (code) => ({ code: withPlainBuiltIns(code), map: null }) },
      {
        name: "own-address",
        buildEnd() {
          ids = [...this.getModuleIds()].filter(isOurs).toSorted();
        },
        transform: {
          filter: { code: "import.meta." },
          handler(code, id) {
            if (!isOurs(id)) return undefined;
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
