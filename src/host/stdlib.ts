// Finds the standard library, and the folders that `require` searches.
import { UsageError } from "../diagnostics/finding.js";
import { join, resolve } from "../paths.js";
import type { Host } from "./host.js";
import type { Library } from "./surroundings.js";

/** `root` is the project's folder. Throws `UsageError`. */
export function findStdlib(host: Host, option: string | undefined, root: string = host.cwd): Library {
  const { builtinLibrary } = host.machine();
  const isStdlib = (folder: string): boolean => hasPrelude(host, folder);
  // As in the compiler, `lib` is searched by default only.
  const listed = listedFolders(host) ?? [resolve(host.cwd, "lib"), resolve(root, "lib")];
  const folder =
    option === undefined
      ? (listed.find(isStdlib) ?? host.installedLibrary() ?? builtinLibrary)
      : option === "builtin"
        ? builtinLibrary
        : chosenFolder(host, option);
  const searchPath = [...new Set([...listed.map((entry) => (isStdlib(entry) ? folder : entry)), folder])];
  const builtin = folder === builtinLibrary;
  return { folder, searchPath, version: builtin ? newestVersion : versionOf(host, folder), builtin };
}

export function hasPrelude(host: Host, folder: string): boolean {
  return host.kindOf(join(folder, "prelude.cr")) === "file";
}

const newestVersion = "1.21.0";

function chosenFolder(host: Host, option: string): string {
  const folder = resolve(host.cwd, option);
  const found = [folder, join(folder, "src")].find((candidate) => hasPrelude(host, candidate));
  if (found) return found;
  const reason = host.kindOf(folder) === "folder" ? "it has no prelude.cr" : "there is no such folder";
  throw new UsageError(`Cannot use ${option} as the standard library: ${reason}. Give its folder, or "builtin".`);
}

function listedFolders(host: Host): string[] | undefined {
  const value = host.env("CRYSTAL_PATH");
  if (!value) return undefined;
  const entries = value.split(host.machine().triple.includes("windows") ? ";" : ":").filter(Boolean);
  const origin = (): string => host.compilerFolder() ?? host.cwd;
  return entries.map((entry) => resolve(host.cwd, entry.replace(/^\$ORIGIN(?=[/\\])/, origin)));
}

function versionOf(host: Host, folder: string): string {
  const file = [join(folder, "VERSION"), join(folder, "../VERSION")].find((path) => host.kindOf(path) === "file");
  return (file && /^\d+\.\d+\.\d+\S*/.exec(host.readFile(file))?.[0]) ?? newestVersion;
}
