// Works out the flags, the target and the library that a program is compiled with.
import { join } from "node:path";
import type { Options } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import type { Settings } from "../program/model/program.js";
import type { Host } from "./host.js";
import { findStdlib } from "./stdlib.js";
import { nativeTriple, parseTarget } from "./target.js";

export function settingsFor(options: Options, host: Host, stdlib: string | undefined): Settings {
  const native = parseTarget(nativeTriple(process.platform, process.arch));
  const target = options.target === undefined ? native : parseTarget(options.target);
  const library = findStdlib(stdlib, host.cwd);
  const bindings = join(library.folder, "lib_c", target.bindings);
  if (
    !library.builtin &&
    host.kindOf(bindings) !== "folder" &&
    host.kindOf(join(library.folder, "lib_c")) === "folder"
  ) {
    throw new UsageError(`The standard library in ${library.folder} does not support the target ${target.triple}.`);
  }
  const defined = options.flags ?? [];
  return {
    flags: new Set([...target.flags, ...defined]),
    hostFlags: new Set([...native.flags, ...(target === native ? defined : [])]),
    target: target.triple,
    hostTarget: native.triple,
    library: { ...library, searchPath: [...library.searchPath, bindings] },
  };
}
