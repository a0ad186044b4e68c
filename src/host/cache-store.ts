// Keeps the cache's entries as files. A fault of the disk is never an error: the work is then only done again.
import { statSync } from "node:fs";
import { dirname, sep } from "node:path";
import { buildIdentity } from "./build-identity.js";
import { openEntry, packEntry } from "./cache-file.js";
import { cacheFolder, sizeBounds, trimFolder, writeAtomically } from "./cache-folder.js";
import { checksum } from "./checksum.js";
import type { Image, Shelf, Store } from "./store.js";

export function createStore(): Store {
  const root = cacheFolder();
  const opened: Image[] = [];
  const written = new Map<string, number>();

  function locate(shelf: Shelf, key: string): { file: string; label: string } {
    const label = `${buildIdentity} ${key}`;
    const name = checksum(label).toString(16);
    const drawer = shelf === "trees" ? `${name.at(-1)}${sep}` : "";
    return { file: `${root}${sep}${shelf}${sep}${drawer}${name}`, label };
  }

  function read(shelf: Shelf, key: string): Image | undefined {
    const { file, label } = locate(shelf, key);
    const entry = openEntry(file, label);
    if (entry) opened.push(entry);
    return entry;
  }

  function write(shelf: Shelf, key: string, image: Uint8Array): void {
    const { file, label } = locate(shelf, key);
    const bound = shelf === "trees" ? sizeBounds.trees / drawers : sizeBounds.libraries;
    if (image.length + label.length >= bound) return;
    writeAtomically(file, packEntry(label, image));
    written.set(dirname(file), bound);
  }

  function close(): void {
    for (const entry of opened) entry.close();
    for (const [folder, bound] of written) trimFolder(folder, bound);
  }

  return { read, write, close, stampOf };
}

/** Trees are spread over folders by a digit of their names, so that a run which writes one need not list them all. */
const drawers = 16;

/** Coarser than any file system's clock. */
const settlingMilliseconds = 3000;

/** No program can set the time of the last change of status, as it can the time of modification. */
function stampOf(path: string): string | undefined {
  try {
    const { dev, ino, size, mtimeMs, ctimeMs } = statSync(path);
    // A file that has only just changed could change again within the same tick.
    const isSettled = ctimeMs > 0 && Date.now() - Math.max(ctimeMs, mtimeMs) > settlingMilliseconds;
    return isSettled ? `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}
