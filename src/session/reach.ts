// A quick look at `require` lines, to pass over the programs of a project that cannot include a file.
import { basename } from "node:path";
import { HostError } from "../host/host-error.js";
import { findRequired } from "../host/required-files.js";
import type { Setup } from "./setup.js";

/** Errs towards yes: it takes every branch, and gives up at a `require` that a macro writes in the project itself. */
export function mayReach({ host, settings }: Setup, entries: readonly string[], path: string): boolean {
  const { folder, searchPath } = settings.library;
  const shards = searchPath.filter((entry) => !entry.startsWith(folder));
  const real = host.realPath(path);
  const seen = new Set(entries);
  for (const file of seen) {
    if (file === path || (basename(file) === basename(real) && host.realPath(file) === real)) return true;
    const isShard = shards.some((entry) => file.startsWith(entry));
    if (isShard && !shards.some((entry) => path.startsWith(entry))) continue;
    for (const [, name] of textOf(host, file).matchAll(/^[^#\n]*?\brequire[ \t]+(?:"([^"\n{]*)"|["{])/gm)) {
      if (name === undefined) return true;
      for (const required of findRequired(host, shards, name, file) ?? []) seen.add(required);
    }
  }
  return false;
}

function textOf(host: Setup["host"], file: string): string {
  try {
    return host.readSource(file);
  } catch (error) {
    if (error instanceof HostError) return "";
    throw error;
  }
}
