import { join } from "node:path";
import { bestPartOf } from "../landscape/analysis/network.js";
import type { AnalyzeResult } from "../landscape/analysis/result.js";
import { checkWritable, writeAtomically } from "../storage/files.js";
import { toGraphMl } from "../views/graphml.js";
import { slugger } from "../views/markup.js";
import { tell } from "./messages.js";

export function checkNetworkFolder(folder: string): void {
  checkWritable(join(folder, "network.graphml"));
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
  const slugOf = slugger();
  for (const [name, { network, omitted }] of Object.entries(operators)) {
    const path = join(folder, `${slugOf(name)}.graphml`);
    if (network) writeAtomically(path, toGraphMl(network, `${problem}, ${name}`));
    tell(network ? `Wrote ${path}` : `No network for ${name}: ${omitted.network}.`);
  }
}
