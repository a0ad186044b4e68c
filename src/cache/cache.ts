// Puts graphs of plain data into a store, and takes them out again.

import type { Shelf, Store } from "../host/store.js";
import { Decoder } from "./decode.js";
import type { Sealing } from "./encode.js";
import { encode } from "./encode.js";
import type { RecordReaders } from "./records.js";

/** Serves one question. */
export class Cache {
  /**
   * `prefix` goes before each key. What is read from a cache that `isLasting` can be used after the store is closed;
   * otherwise it is loaded a page at a time, as it is needed.
   */
  constructor(
    private readonly store: Store,
    private readonly readers: RecordReaders,
    private readonly prefix: string,
    private readonly isLasting: boolean,
  ) {}

  /** The entry, if there is one and it `holds`. The `outside` objects stand in for those that `write` was given. */
  read<Entry>(
    shelf: Shelf,
    key: string,
    holds: (entry: Entry) => boolean,
    outside?: readonly object[],
  ): Entry | undefined {
    return this.open(shelf, key, holds, outside)?.entry;
  }

  /** As `read`, and gives the decoder too, on which a later entry can be built. */
  open<Entry>(
    shelf: Shelf,
    key: string,
    holds: (entry: Entry) => boolean,
    outside: readonly object[] = [],
  ): { readonly entry: Entry; readonly decoder: Decoder } | undefined {
    const image = this.store.read(shelf, this.prefix + key);
    if (!image) return undefined;
    if (this.isLasting) image.load(0, image.bytes.length);
    const decoder = new Decoder(image, this.readers, outside);
    const entry = decoder.root() as Entry;
    if (holds(entry)) return { entry, decoder };
    image.close();
    return undefined;
  }

  /** For an entry that is flat and is needed whole, which this reads several times as fast as an image. */
  readJson<Entry>(shelf: Shelf, key: string): Entry | undefined {
    const bytes = this.readBytes(shelf, key);
    return bytes && JSON.parse(new TextDecoder().decode(bytes));
  }

  writeJson(shelf: Shelf, key: string, entry: object): void {
    this.writeBytes(shelf, key, [new TextEncoder().encode(JSON.stringify(entry))]);
  }

  readBytes(shelf: Shelf, key: string): Uint8Array | undefined {
    const image = this.store.read(shelf, this.prefix + key);
    image?.load(0, image.bytes.length);
    image?.close();
    return image?.bytes;
  }

  writeBytes(shelf: Shelf, key: string, parts: readonly Uint8Array[]): void {
    this.store.write(shelf, this.prefix + key, parts);
  }

  write(shelf: Shelf, key: string, entry: object, outside?: readonly object[], base?: Decoder, seals?: Sealing): void {
    try {
      this.writeBytes(shelf, key, encode(entry, outside, base, seals));
    } catch (error) {
      // What is too deep for the stack, or too large, is made anew each time.
      if (!(error instanceof RangeError)) throw error;
    }
  }
}
