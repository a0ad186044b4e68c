// Works out the flags, the target and the library that a program is compiled with.
import type { Options } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { join } from "../paths.js";
import { compilerOptions } from "./compiler-options.js";
import type { Build, Host } from "./host.js";
import { findRequired } from "./required-files.js";
import { findStdlib, hasPrelude } from "./stdlib.js";
import type { Library, Settings } from "./surroundings.js";
import { parseTarget, type Target } from "./target.js";

/** `root` is the project's folder. Throws `UsageError`. */
export function settingsFor(options: Options, host: Host, stdlib: string | undefined, root = host.cwd): Settings {
  const given = compilerOptions(host);
  const native = parseTarget(host.machine().triple);
  const triple = options.target ?? given.target;
  const target = triple === undefined ? native : parseTarget(triple, given.cpu);
  const defines = [...given.defines, ...(options.flags ?? [])];
  const modes = (["release", "debug", "static"] as const).filter((mode) => given[mode]);
  // Code for another system can only be cross-compiled, and then none of its options apply to what runs here.
  const isCross = given.crossCompile || target.bindings !== native.bindings;
  const library = withBindings(host, findStdlib(host, stdlib, root), target);
  return {
    flags: new Set([...target.flags, ...modes, ...defines]),
    hostFlags: new Set(native.flags),
    runFlags: ["release", ...(isCross ? [] : [...(given.static ? ["static"] : []), ...defines])],
    target: target.triple,
    hostTarget: native.triple,
    library,
    shardsFolder: join(root, "lib"),
    ...(given.prelude !== undefined && { prelude: findPrelude(host, library, given.prelude) }),
  };
}

/** The settings with which the compiler builds the program of a `run` call. Throws `UsageError`. */
export function settingsOfBuild(host: Host, { flags, searchPath }: Build): Settings {
  const native = parseTarget(host.machine().triple);
  const folder = searchPath.find((entry) => hasPrelude(host, entry));
  return {
    flags: new Set([...native.flags, ...flags]),
    hostFlags: new Set(native.flags),
    runFlags: flags,
    target: native.triple,
    hostTarget: native.triple,
    library: withBindings(host, { ...findStdlib(host, folder), searchPath }, native),
    shardsFolder: join(host.cwd, "lib"),
  };
}

function findPrelude(host: Host, { searchPath }: Library, name: string): string {
  const [path] = findRequired(host, searchPath, name, join(host.cwd, "main.cr")) ?? [];
  if (path === undefined) throw new UsageError(`Cannot find the prelude '${name}' that CRYSTAL_OPTS names.`);
  return path;
}

/** Adds the target's C bindings, from the first folder that has them. */
function withBindings(host: Host, library: Library, target: Target): Library {
  const isFolder = (path: string): boolean => host.kindOf(path) === "folder";
  const bindings = library.searchPath.map((folder) => join(folder, "lib_c", target.bindings)).find(isFolder);
  if (bindings) return { ...library, searchPath: [...library.searchPath, bindings] };
  const isBareMetal = !target.flags.includes("unix") && !target.flags.includes("windows");
  if (isBareMetal || library.builtin || !isFolder(join(library.folder, "lib_c"))) return library;
  throw new UsageError(`The standard library in ${library.folder} does not support the target ${target.triple}.`);
}
