// Finds the files that a `require` names.

import { basename, dirname, resolve } from "../paths.js";
import type { Host } from "./host.js";

/** Deeper than any source tree; it ends a loop of symbolic links. */
const folderDepthLimit = 32;

/** `from` is the file that holds the `require`. A pattern over an empty folder gives an empty list. */
export function findRequired(
  host: Host,
  searchPath: readonly string[],
  name: string,
  from: string,
): string[] | undefined {
  for (const folder of name.startsWith(".") ? [dirname(from)] : searchPath) {
    const found = findIn(host, folder, name);
    if (found) return found;
  }
  return undefined;
}

function findIn(host: Host, folder: string, name: string): string[] | undefined {
  const pattern = /^(.*)\/\*(\*?)$/.exec(name);
  if (pattern) {
    const root = resolve(folder, `./${pattern[1]}`);
    return host.kindOf(root) === "folder" ? sourcesIn(host, root, pattern[2] ? folderDepthLimit : 0) : undefined;
  }
  for (const spelling of spellingsOf(name)) {
    const path = resolve(folder, `./${spelling}.cr`);
    if (host.kindOf(path) === "file") return [path];
  }
  return undefined;
}

/** Where `name` may be, without the extension: as it is, in a folder of its own name, or under a shard's `src`. */
function spellingsOf(name: string): string[] {
  const stem = name.replace(/\.cr$/, "");
  const inOwnFolder = `${name}/${basename(stem)}`;
  if (name.startsWith(".")) return [stem, inOwnFolder];
  const [shard, ...rest] = stem.split("/");
  const inner = rest.join("/");
  if (inner === "") return [stem, inOwnFolder, `${name}/src/${basename(stem)}`];
  const flat = `${shard}/src/${inner}`;
  const nested = `${shard}/src/${shard}/${inner}`;
  return [stem, flat, nested, inOwnFolder, `${flat}/${inner}`, `${nested}/${inner}`];
}

/** A folder's files come before its subfolders'. */
function sourcesIn(host: Host, folder: string, depth: number): string[] {
  const paths = host.list(folder).map((name) => resolve(folder, name));
  const folders = paths.filter((path) => (depth > 0 || path.endsWith(".cr")) && host.kindOf(path) === "folder");
  const files = paths.filter((path) => path.endsWith(".cr") && !folders.includes(path));
  return depth > 0 ? [...files, ...folders.flatMap((path) => sourcesIn(host, path, depth - 1))] : files;
}
