// A plain C++ program of the GA and iterated local search, which evaluates in full. It is not part of this project.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratch } from "./measure.js";

const SOURCE = resolve("../shared/reference/searches.cpp");
const PROGRAM = join(scratch, "searches");

/** The length of each of its runs. */
export const REFERENCE_EVALUATIONS = 100_000;

/** Compiles the program once. Returns whether it is at hand, and says so where it is not. */
export function hasReferenceProgram() {
  if (existsSync(PROGRAM)) return true;
  const lacking = !existsSync(SOURCE) ? SOURCE : spawnSync("g++", ["--version"]).error ? "g++" : undefined;
  if (lacking) console.log(`  The C++ program is skipped, for want of ${lacking}.`);
  else execFileSync("g++", ["-O3", "-march=native", "-std=c++17", SOURCE, "-o", PROGRAM]);
  return !lacking;
}

/**
 * The nanoseconds of CPU time for an evaluation, in one run. It reads a flow shop's first instance.
 * @param {{ algorithm: "ga" | "ils", kind: "tsp" | "qap" | "fsp" | "lop", path: string, operator: string, crossover?: string }} job
 */
export function referenceNanoseconds({ algorithm, kind, path, operator, crossover = "none" }, seed = 1) {
  const itsName = crossover === "none" ? crossover : crossover.toUpperCase();
  const row = execFileSync(PROGRAM, [algorithm, kind, path, itsName, operator, "1", String(seed)], {
    encoding: "utf8",
  });
  return Number(row.split("\t").at(-1));
}
