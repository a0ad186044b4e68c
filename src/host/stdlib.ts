// Finds the standard library, and the folders that `require` searches.
import { delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../diagnostics/finding.js";
import { kindOf, readBytes, realPath } from "./disk.js";
import { HostError } from "./host-error.js";
import { findCompiler, runProcess } from "./process.js";

export interface Stdlib {
  /** Holds prelude.cr. */
  readonly folder: string;
  /** Absolute, in order; has the project's `lib` and `folder`. */
  readonly searchPath: string[];
  readonly version: string;
  readonly builtin: boolean;
}

/** `cwd` is the folder whose `lib` holds the shards. Throws `UsageError`. */
export function findStdlib(option: string | undefined, cwd: string): Stdlib {
  const listed = splitSearchPath(process.env.CRYSTAL_PATH ?? "", cwd);
  const folder =
    option === undefined
      ? (listed.find(isStdlib) ?? installedFolder(cwd) ?? builtinFolder())
      : chosenFolder(option, cwd);
  const others = listed.filter((entry) => entry === folder || !isStdlib(entry));
  const lib = resolve(cwd, "lib");
  const searchPath = [...new Set([...(others.includes(lib) ? [] : [lib]), ...others, folder])];
  const builtin = folder === builtinFolder();
  return { folder, searchPath, version: builtin ? newestVersion : versionOf(folder), builtin };
}

/** The built-in prelude. The build keeps it at this distance from the bundles too. */
export function builtinFolder(): string {
  return fileURLToPath(new URL("../prelude", import.meta.url));
}

/** The library of the `crystal` on the PATH. */
export function installedFolder(cwd: string): string | undefined {
  const compiler = findCompiler();
  if (compiler === undefined) return undefined;
  const binary = dirname(realPath(compiler));
  return installLayouts.map((path) => resolve(binary, path)).find(isStdlib) ?? askCompiler(compiler, cwd);
}

const newestVersion = "1.21.0";

/** Where packages keep the library, from the compiler's own folder. */
const installLayouts = [
  "../share/crystal/src",
  "../src",
  "../lib/crystal/lib",
  "../lib/crystal/core",
  "../lib/crystal",
  "src",
];

function isStdlib(folder: string): boolean {
  return kindOf(join(folder, "prelude.cr")) === "file";
}

function chosenFolder(option: string, cwd: string): string {
  if (option === "builtin") return builtinFolder();
  const folder = resolve(cwd, option);
  const found = [folder, join(folder, "src")].find(isStdlib);
  if (found) return found;
  const reason = kindOf(folder) === "folder" ? "it has no prelude.cr" : "there is no such folder";
  throw new UsageError(`Cannot use ${option} as the standard library: ${reason}. Give its folder, or "builtin".`);
}

function splitSearchPath(value: string, cwd: string): string[] {
  const entries = value.trim().split(delimiter).filter(Boolean);
  const origin = (): string => dirname(realPath(findCompiler() ?? cwd));
  return entries.map((entry) => resolve(cwd, entry.replace(/^\$ORIGIN\b/, origin)));
}

/** For a version manager's shim or a wrapper script, whose place says nothing. */
function askCompiler(compiler: string, cwd: string): string | undefined {
  try {
    const env = { ...process.env, CRYSTAL_PATH: undefined };
    return splitSearchPath(runProcess(compiler, ["env", "CRYSTAL_PATH"], { cwd, env }).stdout, cwd).find(isStdlib);
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

function versionOf(folder: string): string {
  const file = [join(folder, "VERSION"), join(folder, "../VERSION")].find((path) => kindOf(path) === "file");
  return (file && /^\d+\.\d+\.\d+\S*/.exec(readBytes(file).toString("utf8"))?.[0]) ?? newestVersion;
}
