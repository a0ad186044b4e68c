import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Decoder, decode } from "../../src/cache/decode.js";
import { encode as encodeParts } from "../../src/cache/encode.js";
import { RecordReaders } from "../../src/cache/records.js";
import { parseSource } from "../../src/syntax/parse.js";

const encode = (...args) => Buffer.concat(encodeParts(...args));

function again(root, outside = [], replacements = outside) {
  const aligned = Buffer.from(new Uint8Array(encode(root, outside)).buffer);
  return decode({ bytes: aligned, load: () => aligned.length, close() {} }, new RecordReaders(), replacements);
}

test("any plain data comes back the same", () => {
  const key = fc.oneof(
    fc.constantFrom("kind", "text", "origin", "methods", "input", '"', "}"),
    fc.stringMatching(/^[a-o]+$/),
  );
  const data = fc.anything({ key, withBigInt: true, withSet: true, stringUnit: "binary", maxDepth: 4 });
  fc.assert(
    fc.property(data, (value) => void expect(again([value])).toEqual([value])),
    { seed: 4, numRuns: 500 },
  );
});

test("numbers at the edges and half of a surrogate pair are kept", () => {
  const values = [0, -0, -1, 127, 128, 2 ** 31 - 1, 2 ** 31, 0.5, Number.NaN, 2n ** 127n, null, "é😀", "a\udcff", "\0"];
  expect(again(values)).toEqual(values);
});

test("an object that is held twice stays one, also in a cycle and behind a deferred key", () => {
  const type = { kind: "declared", names: new Map(), subclasses: [] };
  type.names.set("Self", type);
  type.subclasses.push({ superclass: type });
  const [first, second] = again([type, type]);
  expect(second).toBe(first);
  expect(first.names.get("Self")).toBe(first);
  expect(first.subclasses[0].superclass).toBe(first);
  expect(first.subclasses).toBe(first.subclasses);
});

test("a map keeps its order, and can be changed before it is read", () => {
  const original = new Map(["c", "a", "b"].map((name) => [name, { name }]));
  const [map] = again([original]);
  map.set("a", { name: "new" }).set("d", { name: "d" });
  expect(map.get("b")).toEqual({ name: "b" });
  expect([...map].map(([key, { name }]) => key + name)).toEqual(["cc", "anew", "bb", "dd"]);
  expect([...again([original])[0].values()]).toEqual([...original.values()]);
  expect(new Map(again([original])[0])).toEqual(original);
});

test("the trees of real files come back equal, and point into the source that is given", () => {
  for (const name of readdirSync("src/prelude")) {
    const source = { file: name, text: readFileSync(`src/prelude/${name}`, "utf8") };
    const tree = parseSource(source);
    const other = { ...source };
    const decoded = again(tree, [source], [other]);
    expect(decoded).toEqual(tree);
    expect(decoded.span.source).toBe(other);
  }
});

test("a sealed tree comes back equal, and its spans keep their source", () => {
  const source = { file: "a.cr", text: readFileSync("src/prelude/text.cr", "utf8") };
  const tree = parseSource(source);
  const bytes = encode({ first: { source }, tree, last: { source } }, [], undefined, (_, key) => key === "tree");
  const decoded = decode({ bytes, load: () => bytes.length, close() {} }, new RecordReaders());
  expect(decoded.tree).toEqual(tree);
  expect(decoded.tree.span.source).toBe(decoded.first.source);
  expect(decoded.last.source).toBe(decoded.first.source);
});

test("a copy of a method has its body", () => {
  const def = again(parseSource({ file: "", text: "def a\n  1\nend" }));
  expect({ ...def }.body).toBe(def.body);
  expect(Object.getOwnPropertySymbols({ ...def })).toEqual([]);
});

test("what is not plain data is refused", () => {
  expect(() => encode([() => 1])).toThrow("A function cannot be cached");
  expect(() => encode([/a/])).toThrow("A RegExp cannot be cached");
});

test("an image that builds on another keeps changes, and the identity of what was not yet read", () => {
  const imageOf = (bytes) => ({ bytes, load: () => bytes.length, close() {} });
  const [changed, unread] = [{ count: 1 }, { count: 2 }];
  const methods = new Map([["a", { changed, unread }]]);
  const first = { changed, defs: [{ kind: "Def", body: [changed, unread] }], methods };
  const base = new Decoder(imageOf(encode(first)), new RecordReaders(), []);
  const read = base.root();
  read.changed.count = 5;
  read.methods.set("b", { added: true });
  const second = decode(imageOf(encode({ ...read, more: 1 }, [], base)), new RecordReaders());
  expect(base.shared.filter(Boolean)).not.toContainEqual(unread);
  expect(second.defs[0].body).toEqual([{ count: 5 }, { count: 2 }]);
  expect(second.defs[0].body[0]).toBe(second.changed);
  expect(second.defs[0].body[1]).toBe(second.methods.get("a").unread);
  expect([...second.methods.keys()]).toEqual(["a", "b"]);
});

test("the records of a common shape are read like the first ones", () => {
  const shared = { kind: "declared", subclasses: [{}] };
  const records = Array.from({ length: 400 }, (_, index) => ({ kind: "Def", index, shared, body: { index } }));
  const [first, second] = again([records, [...records]]);
  expect(first).toEqual(records);
  expect(second.every((record, index) => record === first[index] && record.shared === first[0].shared)).toBe(true);
});
