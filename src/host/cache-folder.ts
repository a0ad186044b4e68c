// Where the cache lives, how a file gets into it, and how it is kept within its size.
import { closeSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { devNull, homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { list } from "./disk.js";

/** In bytes, for each folder of the cache. */
export const sizeBounds = {
  libraries: 128 << 20,
  declarations: 256 << 20,
  methods: 256 << 20,
  trees: 128 << 20,
  answers: 32 << 20,
  programs: 96 << 20,
  code: 32 << 20,
} as const;

/** This tool's folder in the user's cache. It may not exist yet. */
export function cacheFolder(): string {
  const { CRYSTAL_MACRO_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (CRYSTAL_MACRO_CACHE_DIR) return CRYSTAL_MACRO_CACHE_DIR;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, "crystal-macro");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "crystal-macro");
  return join(homeFolder(), process.platform === "darwin" ? "Library/Caches" : ".cache", "crystal-macro");
}

/** Another run sees the old file or the new one, never a part. Does nothing if the file cannot be written. */
export function writeAtomically(file: string, parts: readonly Uint8Array[]): void {
  const partial = partialName(file);
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    const descriptor = openSync(partial, "w");
    try {
      for (const part of parts) writeFileSync(descriptor, part);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, file);
  } catch {
    remove(partial);
  }
}

/** Removes the files that were written first, until the rest fit in `bytes`. The newest always stays. */
export function trimFolder(folder: string, bytes: number): void {
  const files = list(folder).map((name) => describeFile(join(folder, name)));
  let total = 0;
  for (const [index, { path, size }] of files.sort((left, right) => right.written - left.written).entries()) {
    total += size;
    if (index > 0 && total > bytes) remove(path);
  }
}

/** A container's user may have no home. Nothing can be made under the null device, so nothing is then cached. */
function homeFolder(): string {
  try {
    return homedir() || devNull;
  } catch {
    return devNull;
  }
}

const blockSize = 4096;

function describeFile(path: string): { path: string; size: number; written: number } {
  try {
    const { size, mtimeMs } = statSync(path);
    return { path, size: Math.ceil(size / blockSize) * blockSize, written: mtimeMs };
  } catch {
    return { path, size: 0, written: 0 };
  }
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // What cannot be removed now may be by a later run.
  }
}

/** A name to write `file` under until it is whole. Threads share their process's number, so that is not enough. */
export function partialName(file: string): string {
  return `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
}
