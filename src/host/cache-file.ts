// One entry of the cache as a file: a checksum of the rest, the key, and the image.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { checksum } from "./checksum.js";
import type { Image } from "./store.js";

/** The parts of the file. A small one is in one piece. */
export function packEntry(key: string, image: readonly Uint8Array[]): Uint8Array[] {
  const head = Buffer.alloc(sumSize);
  const parts = [head, labelOf(key), ...image];
  const size = parts.reduce((total, part) => total + part.length, 0);
  const chunk = Buffer.allocUnsafe(Math.min(size, chunkSize));
  let [sum, done, filled] = [0, 0, 0];
  for (const part of parts) {
    for (let start = 0; start < part.length; ) {
      const piece = part.subarray(start, start + chunk.length - filled);
      chunk.set(piece, filled);
      start += piece.length;
      filled += piece.length;
      if (filled < chunk.length && done + filled < size) continue;
      sum = checksum(chunk.subarray(done === 0 ? sumSize : 0, filled), sum);
      done += filled;
      filled = 0;
    }
  }
  const whole = size <= chunkSize ? chunk : undefined;
  (whole ?? head).writeUInt32LE(sum);
  return whole ? [whole] : parts;
}

/**
 * Absent unless the file is whole and has this key. A large one is checked as it streams by, and stays open to be
 * read a page at a time: most runs need little of it, and fresh memory is slow to touch.
 */
export function openEntry(file: string, key: string): Image | undefined {
  let descriptor: number | undefined;
  const close = (): void => {
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  try {
    descriptor = openSync(file, "r");
    const { size } = fstatSync(descriptor);
    const label = labelOf(key);
    const chunk = Buffer.allocUnsafeSlow(Math.min(size, chunkSize));
    if (isWhole(descriptor, size, label, chunk)) {
      const start = sumSize + label.length;
      if (size > chunkSize) return { ...pagedImage(descriptor, start, size - start), close };
      close();
      return { bytes: chunk.subarray(start), load: () => size, close };
    }
  } catch {
    // It is missing, or cannot be read.
  }
  close();
  return undefined;
}

const sumSize = 4;
const chunkSize = 1 << 18;
const pageSize = 1 << 12;

/** Padded, so that the image starts at a multiple of four bytes. */
function labelOf(key: string): Buffer {
  const label = Buffer.alloc((Buffer.byteLength(key) + 4) & ~3);
  label.write(key);
  return label;
}

function isWhole(descriptor: number, size: number, label: Buffer, chunk: Buffer): boolean {
  const first = chunk.subarray(0, readSync(descriptor, chunk, 0, chunk.length, 0));
  if (!label.equals(first.subarray(sumSize, sumSize + label.length))) return false;
  const expected = first.readUInt32LE();
  let sum = checksum(first.subarray(sumSize));
  for (let start = chunkSize; start < size; start += chunkSize) {
    sum = checksum(chunk.subarray(0, readSync(descriptor, chunk, 0, chunkSize, start)), sum);
  }
  return sum === expected;
}

function pagedImage(descriptor: number, offset: number, size: number): Omit<Image, "close"> {
  const bytes = Buffer.allocUnsafeSlow(size);
  const isLoaded = new Uint8Array(Math.ceil(size / pageSize));
  const load = (start: number, end: number): number => {
    let page = Math.floor(start / pageSize);
    const isWanted = (): boolean => page * pageSize < Math.min(end, size);
    while (isWanted()) {
      const at = page * pageSize;
      while (isWanted() && !isLoaded[page]) isLoaded[page++] = 1;
      if (page * pageSize === at) page++;
      else readSync(descriptor, bytes, at, Math.min(page * pageSize, size) - at, offset + at);
    }
    return page * pageSize;
  };
  return { bytes, load };
}
