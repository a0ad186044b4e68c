// Keeps the cache's entries as files. A fault of the disk is never an error: the work is then only done again.
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { dirname, sep } from "node:path";
import type { Shelf, Store } from "../cache/store.js";
import { buildIdentity } from "./build-identity.js";
import { cacheFolder, sizeBounds, trimFolder, writeAtomically } from "./cache-folder.js";

export function createStore(): Store {
  const root = cacheFolder();
  const written = new Map<string, number>();

  function locate(shelf: Shelf, key: string): { file: string; label: Buffer } {
    const text = `${buildIdentity} ${key}`;
    const label = Buffer.alloc((Buffer.byteLength(text) + 4) & ~3);
    label.write(text);
    const hash = hashOf(label);
    const drawer = shelf === "trees" ? `${hash.at(-1)}${sep}` : "";
    return { file: `${root}${sep}${shelf}${sep}${drawer}${hash}`, label };
  }

  function read(shelf: Shelf, key: string): Buffer | undefined {
    const { file, label } = locate(shelf, key);
    const bytes = readAligned(file);
    if (!bytes || bytes.length < hashLength + label.length || bytes.length % 4 !== 0) return undefined;
    const content = bytes.subarray(hashLength);
    const isWhole = bytes.toString("latin1", 0, hashLength) === hashOf(content);
    return isWhole && label.equals(content.subarray(0, label.length)) ? content.subarray(label.length) : undefined;
  }

  function write(shelf: Shelf, key: string, image: Buffer): void {
    const { file, label } = locate(shelf, key);
    const bound = shelf === "trees" ? sizeBounds.trees / drawers : sizeBounds.libraries;
    const bytes = Buffer.alloc((hashLength + label.length + image.length + 3) & ~3);
    if (bytes.length > bound) return;
    label.copy(bytes, hashLength);
    image.copy(bytes, hashLength + label.length);
    bytes.write(hashOf(bytes.subarray(hashLength)), "latin1");
    writeAtomically(file, bytes);
    written.set(dirname(file), bound);
  }

  function trim(): void {
    for (const [folder, bound] of written) trimFolder(folder, bound);
    written.clear();
  }

  return { read, write, trim, stampOf };
}

/** Trees are spread over folders by a digit of their names, so that a run which writes one need not list them all. */
const drawers = 16;

/** A file is the hash of the rest, the key, and the image, each padded to a multiple of four bytes. */
const hashLength = 16;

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

function readAligned(file: string): Buffer | undefined {
  try {
    const descriptor = openSync(file, "r");
    try {
      const bytes = Buffer.allocUnsafeSlow(fstatSync(descriptor).size);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, 0));
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

/** 64 bits in hexadecimal, against damage and not against forgery. Loading node:crypto would take longer than this. */
function hashOf(bytes: Buffer): string {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  let first = words.length;
  let second = 0x2545f491;
  for (let index = 0; index < words.length; index++) {
    const mixed = Math.imul(first ^ words[index], 0x9e3779b1);
    first = mixed ^ (mixed >>> 15);
    second = (Math.imul(second, 0x85ebca6b) + first) | 0;
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
