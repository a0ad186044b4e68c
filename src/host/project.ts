// Finds the project that a file lies in, and the programs that it may be part of.
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "../diagnostics/finding.js";
import { findUp, kindOf, list } from "./disk.js";
import { HostError } from "./host-error.js";
import { readShard } from "./shard.js";

export interface Entries {
  /** The folder of shard.yml, whose `lib/` holds the shards. Without one, `cwd`. */
  readonly root: string;
  /**
   * The entry files of each program, most likely first: `main` alone if given, or else the targets, src/NAME.cr and
   * the specs. None, outside a project.
   */
  readonly candidates: string[][];
}

/** Throws `UsageError`. */
export function findEntries(file: string | undefined, main: string | undefined, cwd: string): Entries {
  const anchor = main ?? file;
  const root = projectRoot(anchor === undefined ? cwd : dirname(resolve(cwd, anchor)));
  if (main !== undefined) return { root: root ?? cwd, candidates: [[resolve(cwd, main)]] };
  if (root === undefined) return { root: cwd, candidates: [] };
  const programs = programFiles(root).filter((path) => kindOf(path) === "file");
  const candidates = [...programs.map((path) => [path]), specFiles(join(root, "spec"))];
  return { root, candidates: candidates.filter((entries) => entries.length > 0) };
}

/** A shard installed in lib/ belongs to the project around it, which holds its dependencies. */
export function projectRoot(folder: string): string | undefined {
  const root = findUp(folder, "shard.yml");
  if (root === undefined || basename(dirname(root)) !== "lib") return root;
  const outer = dirname(dirname(root));
  return kindOf(join(outer, "shard.yml")) === "file" ? outer : root;
}

function programFiles(root: string): string[] {
  try {
    const { name, mains } = readShard(root);
    const paths = name === undefined ? mains : [...mains, `src/${name}.cr`];
    return [...new Set(paths.map((path) => resolve(root, path)))];
  } catch (error) {
    throw error instanceof HostError ? new UsageError(error.message) : error;
  }
}

function specFiles(folder: string, depth = 0): string[] {
  // The bound ends a loop of symbolic links.
  if (depth > 16) return [];
  return list(folder).flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith(".")) return [];
    if (name.endsWith(".cr")) return name.endsWith("_spec.cr") ? [path] : [];
    return kindOf(path) === "folder" ? specFiles(path, depth + 1) : [];
  });
}
