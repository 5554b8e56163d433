import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { digestOf, filesIn } from "./digest.js";

const SOURCE = "src/kernel/assembly";
const CACHE = "node_modules/.cache/permscape";

const COMMON_FLAGS =
  "-O3 --converge --noAssert --runtime stub --use abort= --importMemory --noExportMemory --enable simd --disableWarning 112";

/** Each kernel, with the flags that it alone needs. */
const KERNELS = {
  correlation: [],
  search: [],
  genetic: [],
  neighbourhood: [],
  frontier: ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"],
};

/** The optimiser remarks on it if its last round added a few bytes, which is nothing for a user to read. */
const stderr = {
  write(/** @type {string | Uint8Array} */ text) {
    if (!String(text).startsWith("Last converge")) process.stderr.write(text);
  },
};

/** The folder of the .wasm files. They are compiled only when their source, flags or compiler are new. */
export async function compiledKernels() {
  const inputs = [...filesIn(SOURCE), "scripts/kernels.js", "node_modules/assemblyscript/package.json"];
  const folder = join(CACHE, digestOf(inputs));
  if (existsSync(folder)) return folder;

  const { main } = await import("assemblyscript/asc");
  mkdirSync(CACHE, { recursive: true });
  // The folder gets its name last, so that an interrupted build leaves nothing that looks finished.
  const draft = mkdtempSync(`${folder}-`);
  try {
    for (const [name, flags] of Object.entries(KERNELS)) {
      const files = [`${SOURCE}/${name}.ts`, "--outFile", join(draft, `${name}.wasm`)];
      const { error } = await main([...files, ...COMMON_FLAGS.split(" "), ...flags], { stderr });
      if (error) throw error;
    }
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
