// Walking, copying and comparing trees.
import { describe, expect, test } from "vitest";
import { cloneNode, forEachChild, mapChildren, walk } from "../../src/syntax/children.js";
import { nodesEqual } from "../../src/syntax/equal.js";
import { normalize } from "../../src/syntax/normalize.js";
import { parseSource } from "../../src/syntax/parse.js";
import { print } from "../../src/syntax/print.js";

const parse = (text) => parseSource({ file: "test.cr", text });
const one = { kind: "NumberLiteral", value: "1", numberKind: "i32" };

describe("children", () => {
  test.each([
    ["a.b(1, k: 2) { 3 }", ["a", "1", "k: 2", "do 3 end"]],
    ["{1 => 2} of A => B", ["1", "2", "A", "B"]],
    ["{a: 1, b: 2}", ["1", "2"]],
    ["1", []],
  ])("of %s", (text, expected) => {
    const found = [];
    forEachChild(parse(text), (child) => found.push(print(child)));
    expect(found).toEqual(expected);
  });

  test("mapping gives the same node until a child changes", () => {
    const node = parse("{a: 2, b: x}");
    expect(mapChildren(node, (child) => child)).toBe(node);
    expect(print(mapChildren(node, (child) => (child.kind === "Call" ? one : child)))).toBe("{a: 2, b: 1}");
    expect(print(node)).toBe("{a: 2, b: x}");
  });

  test("a walk goes in source order, and can skip", () => {
    const seen = [];
    walk(parse("[1, {2}, [3]]"), (node) => seen.push(print(node)) > 0 && node.kind !== "TupleLiteral");
    expect(seen).toEqual(["[1, {2}, [3]]", "1", "{2}", "[3]", "3"]);
  });

  test("a clone shares no collection, not even an empty one", () => {
    const node = parse("{a: [] of Int32}");
    cloneNode(node).entries[0].value.elements.push(one);
    expect(print(node)).toBe("{a: [] of Int32}");
  });
});

describe("equality", () => {
  test.each([
    ["f(1)", "\n  f 1", true],
    ["1.0", "1.00", true],
    ["a ? b : c", "if a; b; else; c; end", true],
    ["1", "1_i64", false],
    ["f(1)", "f(1, 2)", false],
    ["f", "a.f", false],
    ["{a: 1}", "{b: 1}", false],
    ["A", "::A", false],
  ])("%j and %j: %s", (left, right, expected) => {
    expect(nodesEqual(parse(left), parse(right))).toBe(expected);
    expect(nodesEqual(parse(right), parse(left))).toBe(expected);
  });
});

test("a chain of 20,000 terms is copied, compared, normalised and printed", () => {
  let chain = one;
  for (let count = 1; count < 20_000; count++) chain = { kind: "Call", obj: chain, name: "+", args: [one] };
  expect(nodesEqual(cloneNode(chain), chain)).toBe(true);
  expect(normalize(chain) === chain).toBe(true);
  expect(print(chain)).toBe(`${"(".repeat(19_998)}1 + 1${") + 1".repeat(19_998)}`);
});
