// Gives, for each shape of record, the function that reads it. That of a common shape is compiled.
//
// An object literal gives the record the layout that the parser's own nodes have, and so does `JSON.parse`. The code
// that walks them then stays as quick as it is on a fresh tree. Adding keys one by one would not do that.
import type { Shape } from "./format.js";

/** What a record is read from. */
export interface Input {
  value(): unknown;
  /** Passes over a deferred value, and gives its place. */
  skip(): number;
  valueAt(place: number): unknown;
  /** Makes a shared object known before its parts are read, as they may lead back to it. */
  register<Value extends object>(number: number, object: Value): Value;
}

export interface RecordReader {
  read(input: Input, number: number): object;
}

/** Keeps what it has compiled, for all the images of one run. */
export class RecordReaders {
  private readonly readers = new Map<string, RecordReader>();
  private readonly accessors = new Map<string, PropertyDescriptor>();

  /** `description` is a `Shape` as JSON. */
  readerFor(description: string): RecordReader {
    const known = this.readers.get(description);
    if (known) return known;
    const shape: Shape = JSON.parse(description);
    const accessors = shape.deferred.map((key) => this.accessorFor(key));
    const readSlowly = generalReader(shape, accessors);
    let count = 0;
    const reader: RecordReader = {
      read(input, number): object {
        if (++count === worthCompiling) {
          reader.read = new Function("define", "hidden", "accessors", codeOf(shape))(define, hidden, accessors);
        }
        return readSlowly(input, number);
      },
    };
    this.readers.set(description, reader);
    return reader;
  }

  /** One for each key: records with accessors of their own would each be a slow dictionary. */
  private accessorFor(key: string): PropertyDescriptor {
    const accessor = this.accessors.get(key) ?? new Function("hidden", accessorCodeOf(key))(hidden);
    this.accessors.set(key, accessor);
    return accessor;
  }
}

/** How many records of a shape take as long to read slowly as its reader takes to compile. */
const worthCompiling = 150;

const define = Object.defineProperty;

/** The key of a record's deferred values, and of the places of those that are not yet read. A copy does not get it. */
const hidden = Symbol("deferred");

/** Where a record's deferred value lies in `input`, if it comes from there and has not been read or set. */
export function unreadPlace(record: object, key: string, input: Input): number | undefined {
  const slots = (record as { [hidden]?: Record<string, unknown> })[hidden];
  const slot = slots?.input === input ? slots[key] : undefined;
  return typeof slot === "number" ? slot : undefined;
}

/** It does what the code of `codeOf` does. */
function generalReader(
  { kind, keys, deferred, shared }: Shape,
  accessors: readonly PropertyDescriptor[],
): RecordReader["read"] {
  const blankOf = (names: readonly string[]): string => `{${names.map((key) => `${JSON.stringify(key)}:null`).join()}}`;
  const blank = blankOf(keys.filter((key) => !deferred.includes(key)));
  const blankSlots = deferred.length > 0 ? blankOf(["input", ...deferred]) : undefined;
  return (input, number) => {
    const record: Record<string, unknown> = JSON.parse(blank);
    const slots: Record<string, unknown> | undefined = blankSlots && JSON.parse(blankSlots);
    if (slots) {
      slots.input = input;
      define(record, hidden, { value: slots });
      for (let index = 0; index < deferred.length; index++) define(record, deferred[index], accessors[index]);
    }
    if (kind !== undefined) record.kind = kind;
    if (shared) input.register(number, record);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      if (slots && deferred.includes(key)) slots[key] = input.skip();
      else if (key !== "kind" || kind === undefined) record[key] = input.value();
    }
    return record;
  };
}

function accessorCodeOf(key: string): string {
  const slot = `slots[${JSON.stringify(key)}]`;
  return `return {
    enumerable: true,
    get() { const slots = this[hidden]; return typeof ${slot} === "number" ? (${slot} = slots.input.valueAt(${slot})) : ${slot}; },
    set(value) { const slots = this[hidden]; ${slot} = value; },
  };`;
}

function codeOf({ kind, keys, deferred, shared }: Shape): string {
  const isFixed = (key: string): boolean => key === "kind" && kind !== undefined;
  const literal = (names: readonly string[], otherwise: string): string =>
    names.map((key) => `${JSON.stringify(key)}: ${isFixed(key) ? JSON.stringify(kind) : otherwise}`).join();
  if (!shared && deferred.length === 0) return readerCode(`return { ${literal(keys, "input.value()")} };`);

  const eager = keys.filter((key) => !deferred.includes(key));
  const lines = [`const record = { ${literal(eager, "undefined")} };`];
  if (deferred.length > 0) {
    lines.push(`const slots = { input, ${literal(deferred, "0")} };`, "define(record, hidden, { value: slots });");
    lines.push(...deferred.map((key, index) => `define(record, ${JSON.stringify(key)}, accessors[${index}]);`));
  }
  if (shared) lines.push("input.register(number, record);");
  for (const key of keys) {
    if (deferred.includes(key)) lines.push(`slots[${JSON.stringify(key)}] = input.skip();`);
    else if (!isFixed(key)) lines.push(`record[${JSON.stringify(key)}] = input.value();`);
  }
  return readerCode(`${lines.join("\n")} return record;`);
}

/** The brackets have V8 compile the function at once, in place of reading it twice. */
function readerCode(body: string): string {
  return `return (function (input, number) { ${body} });`;
}
