import { writeToStandardError } from "../support/descriptors.js";

/**
 * Stands in for a stream's `write`. Node's own streams queue what they are given, so a thread or process
 * that ends would lose a plug-in's last prints, which are those that explain its failure.
 */
export function printDirectly(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
  const encoding = typeof rest[0] === "string" ? (rest[0] as BufferEncoding) : "utf8";
  const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk;
  writeToStandardError(bytes);
  const done = rest.at(-1);
  if (typeof done === "function") process.nextTick(done);
  return true;
}
