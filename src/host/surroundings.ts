// What a program is compiled with, and whose its files are.
import type { Host } from "./host.js";

export interface Surroundings {
  readonly host: Host;
  readonly settings: Settings;
}

export interface Settings {
  /** Those of the target and of `-D`, as `NAME` or `NAME=VALUE`. */
  readonly flags: ReadonlySet<string>;
  readonly hostFlags: ReadonlySet<string>;
  /** The flags that the programs of `run` are built with. */
  readonly runFlags: readonly string[];
  /** The file that is read in place of the library's prelude, as with `--prelude`. */
  readonly prelude?: string;
  readonly target: string;
  readonly hostTarget: string;
  readonly library: Library;
  /** The project's `lib/`. */
  readonly shardsFolder: string;
}

export interface Library {
  readonly folder: string;
  /** Where a `require` that is not relative looks. */
  readonly searchPath: readonly string[];
  readonly version: string;
  readonly builtin: boolean;
}

/** Whether a file is the user's own: neither the library's nor a shard's. */
export function isUserFile(holder: Pick<Surroundings, "settings">, path: string): boolean {
  return !isLibraryFile(holder, path) && !liesIn(holder.settings.shardsFolder, path);
}

/** Whether a file belongs to the standard library or the built-in prelude. */
export function isLibraryFile({ settings }: Pick<Surroundings, "settings">, path: string): boolean {
  return liesIn(settings.library.folder, path);
}

function liesIn(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path[folder.length] === "/" || path[folder.length] === "\\");
}
