import { join } from "node:path";
import { resolveOperators } from "../readers/resolve.js";
import { bestPartOf } from "../analysis/shapes/network.js";
import type { AnalyzeResult } from "../analysis/result.js";
import { operatorNames } from "../operators/registry.js";
import { toGraphMl } from "../output/styles/graphml.js";
import { slugger } from "../output/markup.js";
import { tell } from "./messages.js";
import { save } from "./save.js";

function pathsOf(names: readonly string[], folder: string): string[] {
  const slugOf = slugger();
  return names.map((name) => join(folder, `${slugOf(name)}.graphml`));
}

/** The files that `saveNetworks` may write. */
export async function networkPaths(folder: string, operators: readonly string[] = operatorNames): Promise<string[]> {
  return pathsOf(
    (await resolveOperators(operators)).map(({ name }) => name),
    folder,
  );
}

/** The result as it would be without `wholeNetworks`. */
export function withBestParts(result: AnalyzeResult): AnalyzeResult {
  const operators = Object.entries(result.operators).map(
    ([name, landscape]) =>
      [name, { ...landscape, network: landscape.network && bestPartOf(landscape.network) }] as const,
  );
  return { ...result, operators: Object.fromEntries(operators) };
}

export function saveNetworks({ problem, operators }: AnalyzeResult, folder: string): void {
  const paths = pathsOf(Object.keys(operators), folder);
  for (const [i, [name, { network, omitted }]] of Object.entries(operators).entries()) {
    if (network) tell(`Wrote ${save(paths[i], toGraphMl(network, `${problem}, ${name}`))}`);
    else tell(`No network for ${name}: ${omitted.network}.`);
  }
}
