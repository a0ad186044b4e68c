// Writes a graph of plain data as an image. Cycles and the identity of objects are kept.
import { ByteWriter, joinBytes } from "./bytes.js";
import type { Decoder } from "./decode.js";
import { deferredKeys, Header, isMemo, mayBeDeferred, type Shape, StringForm, Tag } from "./format.js";
import { LazyMap } from "./lazy-map.js";
import { unreadPlace } from "./records.js";

/**
 * The `outside` objects are left out: the decoder is given them. `base` has read the image that a part of the graph
 * came from, which must have no base and no outside objects itself. Throws a `TypeError` for what is not plain data.
 */
export function encode(root: object, outside: readonly object[] = [], base?: Decoder): Uint8Array {
  return new Encoder(root, outside, base).image();
}

/** Stands for a value that has not been read from the base. */
class InBase {
  constructor(readonly place: number) {}
}

type Fields = Readonly<Record<string, unknown>>;

/** A node of a tree that leads from a record's kind, through its keys, to its shape's number. */
interface Branch {
  readonly next: Map<string, Branch>;
  /** By whether the record is shared and which of its keys are deferred. */
  readonly numbers: number[];
}

class Encoder {
  private readonly values = new ByteWriter();
  private readonly strings = new Map<string, number>();
  private readonly shapes: Shape[] = [];
  private readonly branches = new Map<string | undefined, Branch>();
  private readonly shared = new Map<object, number>();

  constructor(
    private readonly root: object,
    private readonly outside: readonly object[],
    private readonly base: Decoder | undefined,
  ) {}

  image(): Uint8Array {
    this.findShared();
    const sharedOffsets = [...this.shared.keys()].map((object) => {
      const offset = this.values.length;
      if (!this.outside.includes(object)) this.writeObject(object, true);
      return offset;
    });
    const texts = new ByteWriter();
    const stringOffsets = [0];
    for (const text of [...this.strings.keys(), ...this.shapes.map((shape) => JSON.stringify(shape))]) {
      const isWellFormed = !/\p{Surrogate}/u.test(text);
      texts.number(isWellFormed ? StringForm.plain : StringForm.json);
      texts.text(isWellFormed ? text : JSON.stringify(text));
      stringOffsets.push(texts.length);
    }
    const { base } = this;
    base?.loadWhole();
    const replaced = Array.from(base?.shared ?? [], (object) => (object && this.shared.get(object)) ?? 0);
    const header = [stringOffsets.length - 1, this.shapes.length, sharedOffsets.length, replaced.length, 0];
    const words = Uint32Array.from(header.concat(stringOffsets, sharedOffsets, replaced));
    const parts = [new Uint8Array(words.buffer), texts.written(), this.values.written()];
    if (!base) return joinBytes(parts);
    const size = words.byteLength + texts.length + this.values.length;
    const padding = new Uint8Array(-size & 3);
    words[Header.base] = size + padding.length;
    return joinBytes([...parts, padding, base.bytes]);
  }

  private findShared(): void {
    const { shared, root, outside, base } = this;
    const pending = [root, ...(base?.shared.slice(1).filter((object) => object !== undefined) ?? [])];
    for (const object of [root, ...outside, ...pending]) if (!shared.has(object)) shared.set(object, shared.size);
    const seen = new Set<object>(shared.keys());
    const visit = (value: unknown): void => {
      if (typeof value !== "object" || value === null || value instanceof InBase) return;
      const { size } = seen;
      if (seen.add(value).size > size) pending.push(value);
      else if (!shared.has(value)) shared.set(value, shared.size);
    };
    for (let object = pending.pop(); object; object = pending.pop()) {
      if (Array.isArray(object)) for (let index = 0; index < object.length; index++) visit(object[index]);
      else if (object instanceof Set) for (const member of object) visit(member);
      else if (object instanceof Map) for (const entry of this.entriesOf(object)) entry.forEach(visit);
      else for (const key in object) visit(this.fieldOf(object as Fields, key));
    }
  }

  private fieldOf(record: Fields, key: string): unknown {
    if (isMemo(key)) return undefined;
    const place = this.base && mayBeDeferred(key) ? unreadPlace(record, key, this.base) : undefined;
    return place === undefined ? record[key] : new InBase(place);
  }

  private entriesOf(map: ReadonlyMap<unknown, unknown>): [unknown, unknown][] {
    const held = this.base && map instanceof LazyMap ? map.heldEntries(this.base.valueAt) : undefined;
    return held
      ? Array.from(held, ([key, value]) => [key, typeof value === "number" ? new InBase(value) : value])
      : [...map];
  }

  private write(value: unknown): void {
    const { values } = this;
    if (value === undefined) values.number(Tag.undefined);
    else if (value === null) values.number(Tag.null);
    else if (typeof value === "object") {
      const number = this.shared.get(value);
      if (number !== undefined) this.writeTagged(Tag.shared, number);
      else if (value instanceof InBase) this.writeTagged(Tag.inBase, value.place);
      else this.writeObject(value, false);
    } else if (typeof value === "string") this.writeTagged(Tag.string, this.numberOf(value));
    else if (typeof value === "boolean") values.number(value ? Tag.true : Tag.false);
    else if (typeof value === "bigint") this.writeTagged(Tag.bigint, this.numberOf(String(value)));
    else if (typeof value !== "number") throw new TypeError(`A ${typeof value} cannot be cached`);
    else if (Object.is(value & 0x7fffffff, value)) this.writeTagged(Tag.count, value);
    else this.writeTagged(Tag.number, this.numberOf(Object.is(value, -0) ? "-0" : String(value)));
  }

  private writeObject(object: object, shared: boolean): void {
    if (Array.isArray(object)) {
      this.writeTagged(Tag.array, object.length);
      for (let index = 0; index < object.length; index++) this.write(object[index]);
    } else if (object instanceof Map) this.writeMap(object);
    else if (object instanceof Set) {
      this.writeTagged(Tag.set, object.size);
      for (const member of object) this.write(member);
    } else if (Object.getPrototypeOf(object) === Object.prototype) this.writeRecord(object as Fields, shared);
    else throw new TypeError(`A ${object.constructor?.name} cannot be cached`);
  }

  private writeMap(map: ReadonlyMap<unknown, unknown>): void {
    const entries = this.entriesOf(map);
    const isLazy = map.size > 0 && entries.every(([, value]) => typeof value === "object");
    this.writeTagged(isLazy ? Tag.lazyMap : Tag.map, map.size);
    for (const [key, value] of entries) {
      this.write(key);
      if (isLazy) this.writeDeferred(value);
      else this.write(value);
    }
  }

  private writeRecord(record: Fields, shared: boolean): void {
    const number = this.shapeOf(record, shared);
    const { kind, keys, deferred } = this.shapes[number];
    this.values.number(Tag.record + number);
    for (const key of keys) {
      if (deferred.includes(key)) this.writeDeferred(this.fieldOf(record, key));
      else if (key !== "kind" || kind === undefined) this.write(this.fieldOf(record, key));
    }
  }

  private shapeOf(record: Fields, shared: boolean): number {
    const kind = typeof record.kind === "string" ? record.kind : undefined;
    const candidates = deferredKeys(kind);
    let branch = branchAt(this.branches, kind);
    let variant = shared ? 1 : 0;
    for (const key in record) {
      branch = branchAt(branch.next, key);
      const index = candidates.indexOf(key);
      const value = index < 0 ? undefined : this.fieldOf(record, key);
      if (typeof value === "object" || typeof value === "string") variant |= 2 << index;
    }
    if (branch.numbers[variant] === undefined) {
      const deferred = candidates.filter((_, index) => variant & (2 << index));
      branch.numbers[variant] = this.shapes.push({ kind, keys: Object.keys(record), deferred, shared }) - 1;
    }
    return branch.numbers[variant];
  }

  private writeDeferred(value: unknown): void {
    const start = this.values.openBlock();
    this.write(value);
    this.values.closeBlock(start);
  }

  private writeTagged(tag: number, number: number): void {
    this.values.number(tag);
    this.values.number(number);
  }

  private numberOf(text: string): number {
    const { strings } = this;
    const known = strings.get(text);
    return known ?? strings.set(text, strings.size).size - 1;
  }
}

function branchAt<Key>(branches: Map<Key, Branch>, key: Key): Branch {
  let branch = branches.get(key);
  if (!branch) {
    branch = { next: new Map(), numbers: [] };
    branches.set(key, branch);
  }
  return branch;
}
