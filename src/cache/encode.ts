// Writes a graph of plain data as an image. Cycles and the identity of objects are kept.
import { ByteWriter, joinBytes } from "./bytes.js";
import { deferredKeys, isMemo, type Shape, StringForm, Tag } from "./format.js";

/** The `outside` objects are left out: the decoder is given them. Throws a `TypeError` for what is not plain data. */
export function encode(root: object, outside: readonly object[] = []): Uint8Array {
  return new Encoder(root, outside).image();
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
    const header = [stringOffsets.length - 1, this.shapes.length, sharedOffsets.length];
    const words = Uint32Array.from(header.concat(stringOffsets, sharedOffsets));
    return joinBytes([new Uint8Array(words.buffer), texts.written(), this.values.written()]);
  }

  private findShared(): void {
    const { shared, root, outside } = this;
    for (const object of [root, ...outside]) shared.set(object, shared.size);
    const seen = new Set<object>(shared.keys());
    const pending = [root];
    const visit = (value: unknown): void => {
      if (typeof value !== "object" || value === null) return;
      const { size } = seen;
      if (seen.add(value).size > size) pending.push(value);
      else if (!shared.has(value)) shared.set(value, shared.size);
    };
    for (let object = pending.pop(); object; object = pending.pop()) {
      if (Array.isArray(object)) for (let index = 0; index < object.length; index++) visit(object[index]);
      else if (object instanceof Set) for (const member of object) visit(member);
      else if (object instanceof Map) for (const entry of object) entry.forEach(visit);
      else for (const key in object) visit(fieldOf(object as Fields, key));
    }
  }

  private write(value: unknown): void {
    const { values } = this;
    if (value === undefined) values.number(Tag.undefined);
    else if (value === null) values.number(Tag.null);
    else if (typeof value === "object") {
      const number = this.shared.get(value);
      if (number === undefined) this.writeObject(value, false);
      else this.writeTagged(Tag.shared, number);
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
    const isLazy = map.size > 0 && [...map.values()].every((value) => typeof value === "object");
    this.writeTagged(isLazy ? Tag.lazyMap : Tag.map, map.size);
    for (const [key, value] of map) {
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
      if (deferred.includes(key)) this.writeDeferred(record[key]);
      else if (key !== "kind" || kind === undefined) this.write(fieldOf(record, key));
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
      if (index >= 0 && (typeof record[key] === "object" || typeof record[key] === "string")) variant |= 2 << index;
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

function fieldOf(record: Fields, key: string): unknown {
  return isMemo(key) ? undefined : record[key];
}

function branchAt<Key>(branches: Map<Key, Branch>, key: Key): Branch {
  let branch = branches.get(key);
  if (!branch) {
    branch = { next: new Map(), numbers: [] };
    branches.set(key, branch);
  }
  return branch;
}
