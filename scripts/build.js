// Builds dist/: TypeScript for the library, and AssemblyScript for the SIMD kernels.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

process.chdir(join(import.meta.dirname, ".."));

function digestOf(paths) {
  const hash = createHash("sha256");
  for (const path of paths) if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

function isCurrent(stamp, digest) {
  return existsSync(stamp) && readFileSync(stamp, "utf8") === digest;
}

/** `npm start` and `npm test` work alone on a fresh clone. */
function installIfMissing() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  if (Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(join("node_modules", name))))
    return;
  const options = { stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  execFileSync("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--no-dry-run"], options);
}

async function compileKernel(name, ...flags) {
  const { main } = await import("assemblyscript/asc");
  const common = [
    "-O3",
    "--converge",
    "--noAssert",
    "--runtime",
    "stub",
    "--use",
    "abort=",
    "--importMemory",
    "--noExportMemory",
  ];
  const files = [`src/kernel/assembly/${name}.ts`, "--outFile", `dist/kernel/${name}.wasm`];
  const { error } = await main([...files, ...common, "--enable", "simd", "--disableWarning", "112", ...flags], {
    stderr: process.stderr,
  });
  if (error) throw error;
}

installIfMissing();
const sources = readdirSync("src", { recursive: true }).map((path) => join("src", path));
const digest = digestOf([...sources.toSorted((a, b) => a.localeCompare(b)), "tsconfig.json", "package.json"]);
if (!isCurrent("dist/.digest", digest)) {
  rmSync("dist", { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: ["ignore", 2, 2] });
  await compileKernel("correlation");
  await compileKernel("search");
  await compileKernel("frontier", "--enable", "threads", "--sharedMemory", "--maximumMemory", "65536");
  cpSync("src/output/report/assets", "dist/output/report/assets", { recursive: true });
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync("dist/.digest", digest);
}
