// The few uses of the disk that the host is made of, with failures in plain words.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { HostError } from "./host-error.js";

/** Follows symbolic links. A pipe or a device counts as a file. */
export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : "file");
  } catch {
    return undefined;
  }
}

/** Throws `HostError`. */
export function readBytes(path: string): Buffer {
  try {
    const stats = statSync(path);
    if (stats.size <= fileSizeLimit && (!stats.isCharacterDevice() || /^\/dev\/(null|stdin)$/.test(path))) {
      return readFileSync(path);
    }
    throw new Error(stats.size > 0 ? `it is larger than the limit of ${fileSizeLimit >> 20} MB` : "it is a device");
  } catch (error) {
    throw new HostError("unreadable-file", `Cannot read ${path}: ${reasonOf(error)}.`);
  }
}

/** The names in a folder, sorted; none if it cannot be listed. */
export function list(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** A path that does not exist is its own. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The nearest folder, from `folder` upwards, that holds the file `name`. */
export function findUp(folder: string, name: string): string | undefined {
  if (kindOf(join(folder, name)) === "file") return folder;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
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
