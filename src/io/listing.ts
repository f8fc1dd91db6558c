// The files that a folder, a glob or a list stands for.
import { AwkwardIOError, AwkwardValueError } from "../base/errors.ts";
import { expandBraces, matchesGlob } from "../base/glob.ts";
import { checkSignal } from "./chunks.ts";
import { codeOf, fileSystem, isLocation, onFile, pathOf } from "./files.ts";
import type { Source, SourceOptions } from "./source.ts";

/** Tools keep their own files, such as `_SUCCESS` and `.part.crc`, beside the data. */
const HIDDEN = /^[._]/;
const WILDCARD = /[*?[]/;

/** What is at a path, through any links. */
function kindOf(path: string): Promise<"folder" | "file" | undefined> {
  return onFile("read", path, async () => {
    try {
      return (await (await fileSystem()).stat(path)).isDirectory() ? "folder" : "file";
    } catch (error) {
      if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") throw error;
    }
  });
}

/** The paths under `folder` (empty, or ending in a slash) that match the parts of a glob. */
async function* matches(
  folder: string,
  [part, ...rest]: string[],
  signal?: AbortSignal,
): AsyncGenerator<string> {
  checkSignal(signal);
  const descend = (name: string) =>
    rest.length ? matches(`${folder}${name}/`, rest, signal) : [folder + name];
  if (!WILDCARD.test(part)) return yield* descend(part);
  const place = folder || ".";
  if (await kindOf(place) !== "folder") return;
  const list = async () => (await fileSystem()).readdir(place, { withFileTypes: true });
  if (part === "**") yield* matches(folder, rest.length ? rest : ["*"], signal);
  for (const entry of await onFile("read", place, list)) {
    if (HIDDEN.test(entry.name) && part[0] !== entry.name[0]) continue;
    if (part !== "**") {
      if (matchesGlob(part, entry.name)) yield* descend(entry.name);
    } else if (entry.isDirectory()) {
      // Links are not followed here, because they can make a cycle.
      yield* matches(`${folder}${entry.name}/`, [part, ...rest], signal);
    }
  }
}

async function expandPath(
  path: string,
  extensions: readonly string[],
  signal?: AbortSignal,
): Promise<string[]> {
  const isGlob = /[*?[{]/.test(path);
  // A name that exists is never a pattern. Permission may cover the matches but not the pattern.
  const kind = await (isGlob ? kindOf(path).catch(() => undefined) : kindOf(path));
  if (kind === "file" || (!kind && !isGlob)) return [path];
  const files = new Set<string>();
  const add = async (found: string) => {
    const kind = await kindOf(found);
    if (kind === "file") files.add(found);
    if (kind !== "folder") return;
    for await (const inner of matches(found.replace(/\/?$/, "/"), ["**"], signal)) {
      const suits = extensions.some((extension) => inner.toLowerCase().endsWith(extension));
      if (suits && await kindOf(inner) === "file") files.add(inner);
    }
  };
  if (kind) await add(path);
  else {
    const separator = (await import("node:path")).sep === "/" ? "/" : /[\\/]/;
    for (const pattern of expandBraces(path)) {
      for await (const found of matches("", pattern.split(separator), signal)) await add(found);
    }
  }
  if (files.size > 0) return [...files].sort();
  throw new AwkwardIOError(
    kind
      ? `the folder ${JSON.stringify(path)} has no file that ends in ${extensions.join(" or ")}`
      : `no file matches ${JSON.stringify(path)}`,
  );
}

/**
 * One source for each file. A folder stands for the files at any depth in it that end in one of
 * `extensions` (such as `".parquet"`), and a glob for its matches; both are sorted by path. A list
 * keeps its order. The result is never empty.
 */
export async function expandSources(
  sources: Source | readonly Source[],
  extensions: readonly string[],
  { signal }: SourceOptions = {},
): Promise<Source[]> {
  const list: readonly Source[] = Array.isArray(sources) ? sources : [sources];
  if (list.length === 0) throw new AwkwardValueError("the list of sources is empty");
  const groups: Source[][] = [];
  for (const source of list) {
    checkSignal(signal);
    groups.push(
      isLocation(source) ? await expandPath(await pathOf(source), extensions, signal) : [source],
    );
  }
  return groups.flat();
}
