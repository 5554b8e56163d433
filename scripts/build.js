// Builds dist/: the bundled library with its types, the SIMD kernels, and every other file of src/ as it is.
// With --no-check it neither checks types nor declares them, which is enough to run and much quicker.
import { execSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digestOf, filesIn } from "./digest.js";
import { compiledKernels } from "./kernels.js";

process.chdir(join(import.meta.dirname, ".."));

/** @param {string} stamp @param {string} digest */
function isCurrent(stamp, digest) {
  return existsSync(stamp) && readFileSync(stamp, "utf8") === digest;
}

/** `npm start` and `npm test` work alone on a fresh clone. */
function installIfMissing() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  if (Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(join("node_modules", name))))
    return;
  // On Windows npm is a batch file, which only a shell can start.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run", { stdio: ["ignore", 2, 2] });
}

installIfMissing();
const digest = digestOf([...filesIn("src"), ...filesIn("scripts"), "tsconfig.json", "package.json"]);
const checked = !process.argv.includes("--no-check");
const [full, unchecked] = [digest, `${digest} unchecked`];
if (!isCurrent("dist/.digest", full) && (checked || !isCurrent("dist/.digest", unchecked))) {
  rmSync("dist", { recursive: true, force: true });
  const kernels = await compiledKernels();
  const tsc = ["node_modules/@typescript/native/bin/tsc", "--emitDeclarationOnly"];
  if (checked && spawnSync(process.execPath, tsc, { stdio: ["ignore", 2, 2] }).status !== 0) process.exit(1);
  const sources = filesIn("src").filter((file) => !file.startsWith(join("src", "kernel", "assembly")));
  const { bundle } = await import("./bundle.js");
  await bundle(sources.filter((file) => file.endsWith(".ts")));
  for (const asset of sources.filter((file) => !file.endsWith(".ts"))) cpSync(asset, asset.replace("src", "dist"));
  cpSync(kernels, "dist/kernel", { recursive: true });
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync("dist/.digest", checked ? full : unchecked);
}
