import { expect, test } from "vitest";
import { callSiteSpan, lineColumn, offsetAt, placeOf, writtenSpan } from "../../src/source/places.js";
import type { Mark, Source, Span } from "../../src/source/source.js";

const file: Source = { file: "/a.cr", text: "macro m(x)\n  puts {{x}} + 1\nend\nm(a.b( 1,b ))\n" };

function find(source: Source, text: string, from = 0): Span {
  const start = source.text.indexOf(text, from);
  return { source, start, end: start + text.length };
}

function generated(text: string, call: Span, marks: [Mark["kind"], string, Span][]): Source {
  const placed = marks.map(([kind, part, span]) => {
    const start = text.indexOf(part);
    return { kind, span, start, end: start + part.length };
  });
  return { file: file.file, text, origin: { kind: "call", name: "m", call, marks: placed } };
}

const textOf = ({ source, start, end }: Span) => source.text.slice(start, end);
const call = find(file, "m", 30);
const output = generated("  puts a.b(1, b) + 1\n!", call, [
  ["template", "  puts ", find(file, "  puts ")],
  ["pasted", "a.b(1, b)", find(file, "a.b( 1,b )")],
  ["pasted", "1", find(file, "1", 30)],
  ["template", " + 1\n", find(file, " + 1\n")],
]);

test("columns count code points, and offsetAt is the inverse", () => {
  const source = { file: "/b.cr", text: "😀\né😀x\n" };
  expect(lineColumn(source, source.text.indexOf("x"))).toEqual({ line: 2, column: 3 });
  expect(offsetAt(source, 2, 3)).toBe(source.text.indexOf("x"));
  expect(offsetAt(source, 1, 99)).toBe(2);
  expect(offsetAt(source, 9, 1)).toBeUndefined();
});

test("a macro's own text leads to its body, across what it pasted", () => {
  expect(textOf(writtenSpan(find(output, "puts a.b(1, b) + 1")))).toBe("puts {{x}} + 1");
});

test("a pasted node leads to the argument", () => {
  expect(placeOf(find(output, "1"))).toEqual({ file: "/a.cr", line: 4, column: 8, endLine: 4, endColumn: 9 });
});

test("a name within a pasted node is found though the spacing differs", () => {
  expect(placeOf(find(output, "b", 12))).toMatchObject({ line: 4, column: 10 });
});

test("text without a mark leads to the call", () => {
  expect(writtenSpan(find(output, "!"))).toEqual(call);
});

test("a node keeps its place through two expansions", () => {
  const inner = generated("p(1)", find(output, "puts"), [["pasted", "1", find(output, "1")]]);
  expect(placeOf(find(inner, "1"))).toMatchObject({ line: 4, column: 8 });
  expect(callSiteSpan(find(inner, "1"))).toEqual(call);
});
