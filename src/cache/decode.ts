// Reads an image back. Deferred values stay bytes until something asks for them.
import { Header, stringEncodings, Tag } from "./format.js";
import { LazyMap } from "./lazy-map.js";
import type { Input, RecordReader, RecordReaders } from "./records.js";

/** `image` must be whole, and start at a multiple of four bytes. `outside` is as it was for `encode`. */
export function decode(image: Buffer, readers: RecordReaders, outside: readonly object[] = []): unknown {
  return new Decoder(image, readers, outside).sharedObject(0);
}

const UNSHARED = -1;

class Decoder implements Input {
  private position = 0;
  private readonly stringOffsets: Uint32Array;
  private readonly sharedOffsets: Uint32Array;
  private readonly stringsStart: number;
  private readonly valuesStart: number;
  private readonly firstShape: number;
  private readonly strings: (string | undefined)[];
  private readonly shapes: (RecordReader | undefined)[];
  private readonly shared: (object | undefined)[];

  constructor(
    private readonly bytes: Buffer,
    private readonly readers: RecordReaders,
    outside: readonly object[],
  ) {
    const words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
    const sharedStart = Header.words + words[Header.strings] + 1;
    const end = sharedStart + words[Header.shared];
    this.stringOffsets = words.subarray(Header.words, sharedStart);
    this.sharedOffsets = words.subarray(sharedStart, end);
    this.stringsStart = 4 * end;
    this.valuesStart = this.stringsStart + words[sharedStart - 1];
    this.firstShape = words[Header.strings] - words[Header.shapes];
    this.strings = new Array(words[Header.strings]);
    this.shapes = new Array(words[Header.shapes]);
    this.shared = new Array(words[Header.shared]);
    for (const [index, object] of outside.entries()) this.shared[index + 1] = object;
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
      default:
        return this.object(tag, UNSHARED);
    }
  }

  skip(): number {
    const { bytes, position } = this;
    const length =
      bytes[position] | (bytes[position + 1] << 8) | (bytes[position + 2] << 16) | (bytes[position + 3] << 24);
    this.position += 4 + length;
    return position + 4;
  }

  readonly valueAt = (place: number): unknown => {
    const { position } = this;
    this.position = place;
    const value = this.value();
    this.position = position;
    return value;
  };

  register<Value extends object>(number: number, object: Value): Value {
    if (number !== UNSHARED) this.shared[number] = object;
    return object;
  }

  sharedObject(number: number): object {
    const known = this.shared[number];
    if (known !== undefined) return known;
    const { position } = this;
    this.position = this.valuesStart + this.sharedOffsets[number];
    const object = this.object(this.number(), number);
    this.position = position;
    return object;
  }

  private object(tag: number, number: number): object {
    if (tag >= Tag.record) return (this.shapes[tag - Tag.record] ?? this.shape(tag - Tag.record))(this, number);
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
    const start = this.stringsStart + this.stringOffsets[number];
    const end = this.stringsStart + this.stringOffsets[number + 1];
    this.strings[number] = this.bytes.toString(stringEncodings[this.bytes[start]], start + 1, end);
    return this.strings[number];
  }

  private number(): number {
    const { bytes } = this;
    let byte = bytes[this.position++];
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[this.position++];
      value |= (byte & 127) << shift;
    }
    return value;
  }
}
