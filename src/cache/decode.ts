// Reads an image back. Deferred values stay bytes until something asks for them.

import type { Image } from "../host/store.js";
import { Header, StringForm, Tag } from "./format.js";
import { LazyMap } from "./lazy-map.js";
import type { Input, RecordReader, RecordReaders } from "./records.js";

/** `outside` is as it was for `encode`. */
export function decode(image: Image, readers: RecordReaders, outside: readonly object[] = []): unknown {
  return new Decoder(image, readers, outside).root();
}

const UNSHARED = -1;

/** In bytes. */
const LONGEST_NUMBER = 5;

export class Decoder implements Input {
  private position = 0;
  /** A number that starts from `position` up to here is loaded. */
  private limit = 0;
  readonly bytes: Uint8Array;
  private readonly textDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private readonly words: Uint32Array;
  /** In words. */
  private readonly sharedOffsets: number;
  private readonly stringsStart: number;
  private readonly valuesStart: number;
  private readonly firstShape: number;
  private readonly strings: (string | undefined)[] = [];
  private readonly shapes: (RecordReader | undefined)[] = [];
  /** Those that have been read, by their numbers. */
  readonly shared: (object | undefined)[];
  private readonly base: Decoder | undefined;

  constructor(
    private readonly image: Image,
    private readonly readers: RecordReaders,
    outside: readonly object[],
    private readonly replacementOf?: (number: number) => object | undefined,
  ) {
    const { bytes } = image;
    this.bytes = bytes;
    this.words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
    this.sharedOffsets = Header.words + this.word(Header.strings) + 1;
    const replacements = this.sharedOffsets + this.word(Header.shared);
    this.stringsStart = 4 * (replacements + this.word(Header.replaced));
    this.valuesStart = this.stringsStart + this.word(this.sharedOffsets - 1);
    this.firstShape = this.word(Header.strings) - this.word(Header.shapes);
    this.shared = new Array(this.word(Header.shared));
    for (const [index, object] of outside.entries()) this.shared[index + 1] = object;
    const start = this.word(Header.base);
    const replacementIn = (number: number): object | undefined => {
      const replacement = this.word(replacements + number);
      return replacement === 0 ? undefined : this.sharedObject(replacement);
    };
    this.base = start === 0 ? undefined : new Decoder(partOf(image, start), readers, [], replacementIn);
  }

  root(): unknown {
    return this.sharedObject(0);
  }

  /** Makes all of `bytes` valid. */
  loadWhole(): void {
    this.image.load(0, this.bytes.length);
  }

  value(): unknown {
    const tag = this.number();
    switch (tag) {
      case Tag.undefined:
        return undefined;
      case Tag.null:
        return null;
      case Tag.false:
        return false;
      case Tag.true:
        return true;
      case Tag.count:
        return this.number();
      case Tag.number:
        return Number(this.string(this.number()));
      case Tag.bigint:
        return BigInt(this.string(this.number()));
      case Tag.string:
        return this.string(this.number());
      case Tag.shared:
        return this.sharedObject(this.number());
      case Tag.span: {
        const source = this.sharedObject(this.number());
        const start = this.number();
        return { source, start, end: start + this.number() };
      }
      case Tag.inBase:
        return this.base?.valueAt(this.number());
      default:
        return this.object(tag, UNSHARED);
    }
  }

  skip(): number {
    const length = this.number();
    const place = this.position;
    this.position += length;
    return place;
  }

  readonly valueAt = (place: number): unknown => {
    const { position, limit } = this;
    this.moveTo(place, 0);
    const value = this.value();
    this.moveTo(position, limit);
    return value;
  };

  register<Value extends object>(number: number, object: Value): Value {
    if (number !== UNSHARED) this.shared[number] = object;
    return object;
  }

  private sharedObject(number: number): object {
    const known = this.shared[number] ?? this.replacementOf?.(number);
    if (known !== undefined) return known;
    const { position, limit } = this;
    this.moveTo(this.valuesStart + this.word(this.sharedOffsets + number), 0);
    const object = this.object(this.number(), number);
    this.moveTo(position, limit);
    return object;
  }

  private moveTo(position: number, limit: number): void {
    this.position = position;
    this.limit = limit;
  }

  private object(tag: number, number: number): object {
    if (tag >= Tag.record) return (this.shapes[tag - Tag.record] ?? this.shape(tag - Tag.record)).read(this, number);
    const size = this.number();
    if (tag !== Tag.array) return this.collection(tag, number, size);
    const array = this.register(number, new Array(size));
    for (let index = 0; index < size; index++) array[index] = this.value();
    return array;
  }

  private collection(tag: number, number: number, size: number): object {
    if (tag === Tag.set) {
      const set = this.register(number, new Set());
      for (let index = 0; index < size; index++) set.add(this.value());
      return set;
    }
    const map = this.register(number, tag === Tag.map ? new Map() : new LazyMap(this.valueAt));
    for (let index = 0; index < size; index++) map.set(this.value(), tag === Tag.map ? this.value() : this.skip());
    return map;
  }

  private shape(number: number): RecordReader {
    this.shapes[number] = this.readers.readerFor(this.string(this.firstShape + number));
    return this.shapes[number];
  }

  private string(number: number): string {
    const known = this.strings[number];
    if (known !== undefined) return known;
    const start = this.stringsStart + this.word(Header.words + number);
    const end = this.stringsStart + this.word(Header.words + number + 1);
    this.image.load(start, end);
    const text = this.textDecoder.decode(this.bytes.subarray(start + 1, end));
    const value: string = this.bytes[start] === StringForm.json ? JSON.parse(text) : text;
    this.strings[number] = value;
    return value;
  }

  private word(index: number): number {
    this.image.load(4 * index, 4 * index + 4);
    return this.words[index];
  }

  private number(): number {
    const { bytes, position } = this;
    if (position >= this.limit) this.limit = this.image.load(position, position + LONGEST_NUMBER) - LONGEST_NUMBER;
    let byte = bytes[this.position++];
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[this.position++];
      value |= (byte & 127) << shift;
    }
    return value;
  }
}

function partOf({ bytes, load, close }: Image, offset: number): Image {
  return { bytes: bytes.subarray(offset), load: (start, end) => load(start + offset, end + offset) - offset, close };
}
