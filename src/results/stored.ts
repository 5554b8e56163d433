import type { z } from "zod";
import { InputError, messageOf } from "../support/errors.js";
import { readStoredText } from "../support/stored-text.js";
import { SCHEMA_VERSION, SEARCHES_SCHEMA_VERSION, SHORTCUT_SCHEMA_VERSION } from "../support/version.js";
import type { Result } from "./result.js";

/** Refuses what is not ours, or is of a later format than this release knows. */
export function checkSchemaVersion(
  path: string,
  content: unknown,
  expected: string,
): asserts content is Record<string, unknown> {
  const { schemaVersion: version, kind } = (content ?? {}) as { schemaVersion?: unknown; kind?: unknown };
  const latest = SEARCHES_SCHEMA_VERSION;
  const holdsUnits = kind === "checkpoint" || kind === "shard";
  if (version === SCHEMA_VERSION || version === latest || (holdsUnits && version === SHORTCUT_SCHEMA_VERSION)) return;
  if (typeof version === "number" && version > latest) {
    throw new InputError(
      `${path} has the newer format version ${version}, and this permscape reads up to version ${latest}. Upgrade permscape.`,
    );
  }
  throw new InputError(`${path} is not ${expected} of permscape's. Check the file's name.`);
}

export function readJson(path: string, expected: string): Record<string, unknown> {
  const text = readStoredText(path);
  if (!/\S/.test(text)) throw new InputError(`${path}: the file is empty. Compute it again, or check the file's name.`);
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    if (/^[^\n]*"kind":"checkpoint"/.test(text))
      throw new InputError(`${path} is a checkpoint, not ${expected}. Repeat the command that wrote it, with --out.`);
    const cause = text.includes('"schemaVersion"')
      ? `is damaged or cut short (${messageOf(error).slice(0, 80)})`
      : `is not ${expected} of permscape's`;
    throw new InputError(`${path} ${cause}. Compute it again, or check the file's name.`);
  }
  checkSchemaVersion(path, content, expected);
  return content;
}

const PROTO = "__proto__";
const PROTO_IN_DISGUISE = "\0__proto__";

/** zod passes over a key named `__proto__`, so it checks a copy in which that name is another. */
function disguised(content: unknown): unknown {
  if (content === PROTO) return PROTO_IN_DISGUISE;
  if (typeof content !== "object" || content === null) return content;
  if (Array.isArray(content)) return content.map(disguised);
  return Object.fromEntries(Object.entries(content).map((entry) => entry.map(disguised) as [string, unknown]));
}

/** Returns the content itself, so that keys which a later release of this format adds are kept. */
function conforming<Shape>(path: string, schema: z.ZodType<Shape>, content: unknown): Shape {
  const namesProto = JSON.stringify(content).includes(`"${PROTO}":`);
  const issue = schema.safeParse(namesProto ? disguised(content) : content).error?.issues[0];
  if (!issue) return content as Shape;
  throw new InputError(
    `${path} is damaged at ${issue.path.map(String).join(".").replaceAll(PROTO_IN_DISGUISE, PROTO) || "its top"}: ${issue.message}. Compute it again.`,
  );
}

/** `version` is that of the permscape that computed them. */
export async function readResults(path: string): Promise<{ version?: string; results: Result[] }> {
  const content = readJson(path, "a result");
  if (content["kind"] === "shard")
    throw new InputError(`${path} is one shard, not a result. Put the shards together with "permscape merge".`);
  const { resultsFile } = await import("./schemas.js");
  return conforming(path, resultsFile, content);
}

/** Reads and checks results that were saved as JSON. */
export async function loadResults(path: string): Promise<Result[]> {
  return (await readResults(path)).results;
}
