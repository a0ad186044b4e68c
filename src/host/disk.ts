// The few uses of the disk that the host is made of, with failures in plain words.
import { lstatSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { normalize } from "../paths.js";
import { HostError, RefusedFile } from "./host-error.js";
import { systemPath, textOfBytes } from "./raw-text.js";

/** Follows symbolic links. A pipe or a device counts as a file. */
export function kindOf(path: string): "file" | "folder" | undefined {
  const stats = statsOf(path);
  return stats && (stats.isDirectory() ? "folder" : "file");
}

/** Of what a link leads to. Nothing if that cannot be reached. */
export function statsOf(path: string, read: typeof statSync = statSync): Stats | undefined {
  try {
    return read(systemPath(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Of a link itself. */
export function linkStatsOf(path: string): Stats | undefined {
  return statsOf(path, lstatSync);
}

/** A pipe may never end, so it is read only if the user named it. Throws `HostError`. */
export function readBytes(path: string, mayBePipe = false): Buffer {
  try {
    const stats = statSync(systemPath(path));
    const mayNotEnd = !stats.isFile() && !stats.isDirectory() && !(mayBePipe && !stats.isCharacterDevice());
    if (mayNotEnd && !/^\/dev\/(null|stdin)$/.test(path)) throw new RefusedFile(path, "it is a device or a pipe");
    if (stats.size > fileSizeLimit)
      throw new RefusedFile(path, `it is larger than the limit of ${fileSizeLimit >> 20} MB`);
    return readFileSync(systemPath(path));
  } catch (error) {
    if (error instanceof HostError) throw error;
    throw new HostError("unreadable-file", `Cannot read ${path}: ${reasonOf(error)}.`);
  }
}

/** The names in a folder, sorted; none if it cannot be listed. */
export function list(folder: string): string[] {
  try {
    const names = readdirSync(systemPath(folder));
    const isGarbled = names.some((name) => name.includes("\ufffd"));
    return (isGarbled ? readdirSync(systemPath(folder), "buffer").map(textOfBytes) : names).sort();
  } catch {
    return [];
  }
}

/** A path that does not exist is its own. */
export function realPath(path: string): string {
  try {
    return normalize(textOfBytes(realpathSync.native(systemPath(path), "buffer")));
  } catch {
    return path;
  }
}

/** Why a system call failed, as the end of a sentence. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return reasons[code] ?? message;
}

const fileSizeLimit = 64 << 20;

const reasons: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOENT: "there is no such file",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EROFS: "the file system is read-only",
};
