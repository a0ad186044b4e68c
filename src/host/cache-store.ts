// Keeps the cache's entries as files. A fault of the disk is never an error: the work is then only done again.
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

  function write(shelf: Shelf, key: string, image: readonly Uint8Array[]): void {
    const { file, label } = locate(shelf, key);
    const bound = shelf === "trees" ? sizeBounds.trees / drawers : sizeBounds[shelf];
    if (image.reduce((size, part) => size + part.length, label.length) >= bound) return;
    writeAtomically(file, packEntry(label, image));
    written.set(dirname(file), bound);
  }

  function close(): void {
    for (const entry of opened) entry.close();
    for (const [folder, bound] of written) trimFolder(folder, bound);
  }

  return { read, write, close };
}

/** Trees are spread over folders by a digit of their names, so that a run which writes one need not list them all. */
const drawers = 16;
