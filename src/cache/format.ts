// The layout of an encoded graph of plain data, and which parts of it are decoded only when they are read.
//
// An image is a header of 32-bit words, the offsets of its strings, the offsets of its shared objects, and then
// bytes: the strings, and the values. A value is a tag and what the tag calls for, all in base-128 numbers. An object
// that is held in one place is written there; any other is written once, and referred to by its number.
//
// An image may build on another, its base, which then follows it whole from the byte that the header gives. What had
// not been read from the base is not written again. Each shared object that had been read may have changed, so it is
// replaced: after the offsets comes, for each of the base's shared objects, the number of its replacement or 0.

export const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  /** A whole number from 0 to 2^31. */
  count: 4,
  /** Any other number, as a string. */
  number: 5,
  bigint: 6,
  string: 7,
  shared: 8,
  array: 9,
  set: 10,
  map: 11,
  /** Each of its values is deferred. */
  lazyMap: 12,
  /** The value at this place in the base. */
  inBase: 13,
  /** One that is not shared: the number of its source among the shared objects, its start, and its length. */
  span: 14,
  /** A record's tag is this plus the number of its shape. */
  record: 15,
} as const;

/** The header's words. The shapes are the last strings, as JSON. Object 0 is the root. */
export const Header = { strings: 0, shapes: 1, shared: 2, replaced: 3, base: 4, words: 5 } as const;

/** The first byte of a string says what the rest, in UTF-8, holds. UTF-8 cannot hold half of a surrogate pair. */
export const StringForm = { plain: 0, json: 1 } as const;

/** What the records that are written alike have in common. */
export interface Shape {
  /** The value of `kind`, which is then not written with each. */
  readonly kind: string | undefined;
  readonly keys: readonly string[];
  /** Those of the keys whose values are deferred: written after their length, so that they can be passed over. */
  readonly deferred: readonly string[];
  readonly shared: boolean;
}

/** The keys of a record that are deferred, where they hold an object or a text. */
export function deferredKeys(kind: string | undefined): readonly string[] {
  return deferredByKind.get(kind) ?? none;
}

/** A literal's items are deferred only if they are many, as in a table. */
export function isWorthDeferring(key: string, value: unknown): boolean {
  if (Array.isArray(value) && (key === "entries" || key === "elements")) return value.length >= 50;
  return (typeof value === "object" && value !== null) || typeof value === "string";
}

export function maySeal(key: string): boolean {
  return key === "body" || key === "tree" || key === "marks" || key === "regions";
}

/** A type's memos of the hierarchy are left out, and worked out again. So is the journal. */
export function isMemo(key: string): boolean {
  return key === "parents" || key === "ancestors" || key === "journal";
}

const none: readonly string[] = [];

const deferredByKind = new Map<string | undefined, readonly string[]>([
  ["Def", ["body"]],
  ["Macro", ["body"]],
  ["constant", ["value"]],
  ["HashLiteral", ["entries"]],
  ["ArrayLiteral", ["elements"]],

  ["snapshot", ["state"]],
  ["library-code", ["node"]],
  // The origin of a generated text.
  ...["call", "inline", "hook"].map((kind) => [kind, ["marks", "regions"]] as const),
  ["declared", ["names", "macros", "subclasses", "includers", "instances", "variables", "annotations", "spans"]],
  // A type's side, and a source.
  [undefined, ["methods", "declared", "surveyed", "text", "origin"]],
]);
