// Writes a graph of plain data as an image. Cycles and the identity of objects are kept.

import type { Span } from "../source/source.js";
import { ByteWriter } from "./bytes.js";
import type { Decoder } from "./decode.js";
import { Header, isWorthDeferring, StringForm, Tag } from "./format.js";
import { LazyMap } from "./lazy-map.js";
import { unreadPlace } from "./records.js";
import { type Branch, Shapes } from "./shapes.js";

/**
 * Says whether a record's value is a tree of syntax or of marks, to whose parts nothing else refers. Such a value is
 * written far sooner, since only the sources of its spans keep their identity. It is asked of the keys that `maySeal`.
 */
export type Sealing = (record: { readonly kind?: unknown }, key: string) => boolean;

/**
 * The image comes in parts. The `outside` objects are left out: the decoder is given them. `base` has read the image
 * that a part of the graph came from, which must have no base and no outside objects itself. Throws a `TypeError` for
 * what is not plain data.
 */
export function encode(root: object, outside: readonly object[] = [], base?: Decoder, seals?: Sealing): Uint8Array[] {
  return new Encoder(root, outside, base, seals).image();
}

/** Stands for a value that has not been read from the base. */
class InBase {
  constructor(readonly place: number) {}
}

type Fields = Readonly<Record<string, unknown>>;

class Encoder {
  private readonly values = new ByteWriter();
  private readonly strings = new Map<string, number>();
  private readonly shapes = new Shapes();
  private readonly shared = new Map<object, number>();
  private latestSource: object | undefined;
  private numberOfSource = 0;

  constructor(
    private readonly root: object,
    private readonly outside: readonly object[],
    private readonly base: Decoder | undefined,
    private readonly seals: Sealing | undefined,
  ) {}

  image(): Uint8Array[] {
    this.findShared();
    const sharedOffsets: number[] = [];
    // Sources are added on the way.
    for (const object of this.shared.keys()) {
      sharedOffsets.push(this.values.length);
      if (!this.outside.includes(object)) this.writeObject(object, true, false);
    }
    const texts = new ByteWriter();
    const stringOffsets = [0];
    for (const text of [...this.strings.keys(), ...this.shapes.all.map((shape) => JSON.stringify(shape))]) {
      const isWellFormed = text.isWellFormed();
      texts.number(isWellFormed ? StringForm.plain : StringForm.json);
      texts.text(isWellFormed ? text : JSON.stringify(text));
      stringOffsets.push(texts.length);
    }
    const { base } = this;
    base?.loadWhole();
    const replaced = Array.from(base?.shared ?? [], (object) => (object && this.shared.get(object)) ?? 0);
    const header = [stringOffsets.length - 1, this.shapes.all.length, sharedOffsets.length, replaced.length, 0];
    const words = Uint32Array.from(header.concat(stringOffsets, sharedOffsets, replaced));
    const parts = [new Uint8Array(words.buffer), texts.written(), this.values.written()];
    if (!base) return parts;
    const size = words.byteLength + texts.length + this.values.length;
    const padding = new Uint8Array(-size & 3);
    words[Header.base] = size + padding.length;
    return [...parts, padding, base.bytes];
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
    // Nearly half of all objects are spans, and most have the source of the one before.
    let latestSource: object | undefined;
    const visitSpan = (span: Span): void => {
      const { size } = seen;
      if (seen.add(span).size === size) this.share(span);
      if (span.source === latestSource) return;
      latestSource = span.source;
      visit(latestSource);
      this.share(latestSource);
    };
    const sealed: unknown[] = [];
    for (let object = pending.pop(); object; object = pending.pop()) {
      if (Array.isArray(object)) for (let index = 0; index < object.length; index++) visit(object[index]);
      else if (object instanceof Set) for (const member of object) visit(member);
      else if (object instanceof Map) for (const entry of this.entriesOf(object)) entry.forEach(visit);
      else {
        const record = object as Fields;
        let branch = this.shapes.rootFor(record.kind);
        for (const key in record) {
          branch = branch.after(key);
          if (branch.isMemo || (branch.deferral !== 0 && this.placeInBase(record, key))) continue;
          const value = record[key];
          if (branch.isSpan && value) visitSpan(value as Span);
          else if (branch.maySeal && this.seals?.(record, key)) sealed.push(value);
          else visit(value);
        }
      }
    }
    // A `fun` and its method have one body.
    for (const value of sealed) if (seen.has(value as object)) visit(value);
  }

  private placeInBase(record: Fields, key: string): InBase | undefined {
    const place = this.base && unreadPlace(record, key, this.base);
    return place === undefined ? undefined : new InBase(place);
  }

  private entriesOf(map: ReadonlyMap<unknown, unknown>): [unknown, unknown][] {
    const held = this.base && map instanceof LazyMap ? map.heldEntries(this.base.valueAt) : undefined;
    return held
      ? Array.from(held, ([key, value]) => [key, typeof value === "number" ? new InBase(value) : value])
      : [...map];
  }

  private write(value: unknown, isSealed: boolean): void {
    const { values } = this;
    if (typeof value === "string") this.writeTagged(Tag.string, this.numberOf(value));
    else if (value === undefined) values.number(Tag.undefined);
    else if (value === null) values.number(Tag.null);
    else if (typeof value === "object") {
      const number = isSealed ? undefined : this.shared.get(value);
      if (number !== undefined) this.writeTagged(Tag.shared, number);
      else if (isSealed && (value as Partial<Span>).source) this.writeSpan(value as Span);
      else if (value instanceof InBase) this.writeTagged(Tag.inBase, value.place);
      else this.writeObject(value, false, isSealed);
    } else if (typeof value === "boolean") values.number(value ? Tag.true : Tag.false);
    else if (typeof value === "bigint") this.writeTagged(Tag.bigint, this.numberOf(String(value)));
    else if (typeof value !== "number") throw new TypeError(`A ${typeof value} cannot be cached`);
    else if (Object.is(value & 0x7fffffff, value)) this.writeTagged(Tag.count, value);
    else this.writeTagged(Tag.number, this.numberOf(Object.is(value, -0) ? "-0" : String(value)));
  }

  private writePlace(span: Span | undefined, isSealed: boolean): void {
    if (span && (isSealed || !this.shared.has(span))) this.writeSpan(span);
    else this.write(span, isSealed);
  }

  private writeSpan({ source, start, end }: Span): void {
    if (source !== this.latestSource) {
      this.latestSource = source;
      this.numberOfSource = this.share(source);
    }
    this.writeTagged(Tag.span, this.numberOfSource);
    this.values.number(start);
    this.values.number(end - start);
  }

  private share(object: object): number {
    const { shared } = this;
    return shared.get(object) ?? shared.set(object, shared.size).size - 1;
  }

  private writeObject(object: object, shared: boolean, isSealed: boolean): void {
    if (Array.isArray(object)) {
      this.writeTagged(Tag.array, object.length);
      for (let index = 0; index < object.length; index++) this.write(object[index], isSealed);
    } else if (isSealed || Object.getPrototypeOf(object) === Object.prototype) {
      this.writeRecord(object as Fields, shared, isSealed);
    } else if (object instanceof Map) this.writeMap(object);
    else if (object instanceof Set) {
      this.writeTagged(Tag.set, object.size);
      for (const member of object) this.write(member, false);
    } else throw new TypeError(`A ${object.constructor?.name} cannot be cached`);
  }

  private writeMap(map: ReadonlyMap<unknown, unknown>): void {
    const entries = this.entriesOf(map);
    const isLazy = map.size > 0 && entries.every(([, value]) => typeof value === "object");
    this.writeTagged(isLazy ? Tag.lazyMap : Tag.map, map.size);
    for (const [key, value] of entries) {
      this.write(key, false);
      if (isLazy) this.writeDeferred(value, false);
      else this.write(value, false);
    }
  }

  /** The tag comes first, but the shape is known only after the last key. */
  private writeRecord(record: Fields, shared: boolean, isSealed: boolean): void {
    const tagPlace = this.values.openTag();
    let branch = this.shapes.rootFor(record.kind);
    let variant = shared ? 1 : 0;
    for (const key in record) {
      branch = branch.after(key);
      if (branch.isPlain) this.write(record[key], isSealed);
      else if (branch.isSpan) this.writePlace(record[key] as Span | undefined, isSealed);
      else if (!branch.isKind) variant |= this.writeField(record, branch, isSealed);
    }
    this.values.closeTag(tagPlace, Tag.record + this.shapes.numberOf(branch, variant));
  }

  /** Gives the key's bit of the variant, if the value is deferred. */
  private writeField(record: Fields, { key, isMemo, deferral, maySeal }: Branch, isWithinSeal: boolean): number {
    const value = isMemo ? undefined : (deferral !== 0 && this.placeInBase(record, key)) || record[key];
    const isObject = typeof value === "object" && value !== null;
    // A span in a sealed value may lead to it too.
    if (key === "source" && isObject) this.share(value);
    const isSealed =
      isWithinSeal ||
      (maySeal &&
        isObject &&
        !(value instanceof InBase) &&
        this.seals?.(record, key) === true &&
        !this.shared.has(value));
    const isDeferred = deferral !== 0 && isWorthDeferring(key, value);
    if (isDeferred) this.writeDeferred(value, isSealed);
    else this.write(value, isSealed);
    return isDeferred ? deferral : 0;
  }

  private writeDeferred(value: unknown, isSealed: boolean): void {
    const start = this.values.openBlock();
    this.write(value, isSealed);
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
