// Finds the project that a file lies in, the programs that it may be part of, and the folder to build them from.

import { UsageError } from "../diagnostics/finding.js";
import { remember } from "../maps.js";
import { basename, dirname, isInside, join, resolve } from "../paths.js";
import type { Host } from "./host.js";
import { HostError } from "./host-error.js";
import { readShard, shardFolder } from "./shard.js";

export interface Entries {
  /** The folder of shard.yml. Without one, `cwd`. */
  readonly root: string;
  /** The folder that the compiler would be started in. */
  readonly workingFolder: string;
  /** The entry file of each program, most likely first: `main` alone if given, or else the targets and src/NAME.cr. */
  readonly programs: readonly string[];
  /** What `crystal spec` would run. None, if `main` is given. */
  readonly specs: readonly string[];
  /** The entry files of each of `programs`, and then of all the specs as one. None, outside a project. */
  readonly candidates: readonly (readonly string[])[];
}

/** Throws `UsageError`. `projects` keeps, by its folder, what a project holds, for the next file of the same question. */
export function findEntries(
  host: Host,
  file: string | undefined,
  main: string | undefined,
  cwd: string,
  projects = new Map<string, Pick<Entries, "programs" | "specs">>(),
): Entries {
  const named = main ?? file;
  const anchor = named === undefined ? undefined : resolve(cwd, named);
  const project = projectRoot(host, anchor === undefined ? cwd : dirname(anchor));
  const root = project ?? cwd;
  const isWhole = main === undefined && project !== undefined;
  const { programs, specs } = isWhole
    ? remember(projects, root, () => ({
        programs: programFiles(host, root),
        specs: filesUnder(host, join(root, "spec")).filter((path) => path.endsWith("_spec.cr")),
      }))
    : { programs: main === undefined ? [] : [resolve(cwd, main)], specs: [] };
  const candidates = [...programs.map((path) => [path]), specs].filter((entries) => entries.length > 0);
  const workingFolder = anchor === undefined || needsShardsOf(host, root, anchor, cwd) ? root : cwd;
  return { root, workingFolder, programs, specs, candidates };
}

/** A shard installed in lib/ belongs to the project around it, which holds its dependencies. */
export function projectRoot(host: Host, folder: string): string | undefined {
  const root = shardFolder(host, folder);
  if (root === undefined || basename(dirname(root)) !== "lib") return root;
  const outer = dirname(dirname(root));
  return host.kindOf(join(outer, "shard.yml")) === "file" ? outer : root;
}

/** The Crystal files at any depth, as the glob of `crystal spec` finds them: none hidden, and none through a folder link. */
export function filesUnder(host: Host, folder: string, real: string = host.realPath(folder)): string[] {
  return host.list(folder).flatMap((name) => {
    const path = join(folder, name);
    const kind = name.startsWith(".") ? undefined : host.kindOf(path);
    if (kind !== "folder") return kind && name.endsWith(".cr") ? [path] : [];
    return host.realPath(path) === join(real, name) ? filesUnder(host, path, join(real, name)) : [];
  });
}

/** A compiler that is started in `cwd` would not find the shards that the project's own code is built with. */
function needsShardsOf(host: Host, root: string, file: string, cwd: string): boolean {
  const hasShards = (folder: string): boolean => host.kindOf(join(folder, "lib")) === "folder";
  const isOwnCode = ["src", "spec", "lib"].some((name) => isInside(join(root, name), file));
  return root !== cwd && isOwnCode && hasShards(root) && !hasShards(cwd) && !host.env("CRYSTAL_PATH");
}

function programFiles(host: Host, root: string): string[] {
  try {
    const { name, mains } = readShard(host, root);
    const paths = name === undefined ? mains : [...mains, `src/${name}.cr`];
    return [...new Set(paths.map((path) => resolve(root, path)))].filter((path) => host.kindOf(path) === "file");
  } catch (error) {
    throw error instanceof HostError ? new UsageError(error.message) : error;
  }
}
