// What macros see in place of shorthand.
import { expect, test } from "vitest";
import { normalize } from "../../src/syntax/normalize.js";
import { parseSource } from "../../src/syntax/parse.js";
import { print } from "../../src/syntax/print.js";

const parse = (text) => parseSource({ file: "test.cr", text }, { locals: ["n", "box", "__temp_4"] });
const oneLine = (node) => print(node).trim().replace(/\n\s*/g, "; ");

test.each([
  ["n += 1", "n = n + 1"],
  ["n ||= 1", "n || (n = 1)"],
  ["box.size *= 2", "box.size = box.size * 2"],
  ["shelf.size &&= 2", "__temp_1 = shelf; __temp_1.size && (__temp_1.size = 2)"],
  ["box[0] ||= 2", "box[0]? || (box[0] = 2)"],
  ["shelf[n] -= 2", "__temp_1 = n; __temp_2 = shelf; __temp_2[__temp_1] = __temp_2[__temp_1] - 2"],
  ["shelf.size += __temp_4", "__temp_5 = shelf; __temp_5.size = __temp_5.size + __temp_4"],
  ["go unless n", "if n; else; go; end"],
  ["until n; go; end", "while !n; go; end"],
  ["0 < n <= 9", "0 < n && n <= 9"],
  ["0 < size < 9", "0 < (__temp_1 = size) && __temp_1 < 9"],
  ["each do |(a, (b, c))|\ngo\nend", "each do |__temp_1|; a, __temp_2 = __temp_1; b, c = __temp_2; go; end"],
  ["go; (stop; wait)", "go; stop; wait"],
  ["go; return; stop", "go; return"],
  ["if n; next; else; break; end; stop", "if n; next; else; break; end"],
  ["n = if n; return 1; else; return 2; end", "if n; return 1; else; return 2; end"],
  ["def go(a, *b, c, **d); super; end", "def go(a, *b, c, **d); super(a, *b, **d, c: c); end"],
  ["def go(&block); yield; end", "def go(&); yield; end"],
  ["size : (Int32)", "size : Int32"],
])("%j becomes %j", (text, expected) => {
  expect(oneLine(normalize(parse(text)))).toBe(expected);
});

test.each(["go(1, [n]) { |a| a < 2 }", "@[Limit(n += 1)]", "{% go unless n %}", "super(1)"])(
  "%j stays the same node",
  (text) => {
    const node = parse(text);
    expect(normalize(node)).toBe(node);
  },
);

test("a rewritten node keeps its span, and the original is not changed", () => {
  const node = parse("go unless n");
  expect(normalize(node).span).toBe(node.span);
  expect(node.kind).toBe("Unless");
});

test("the caller can name the method and number the temporaries", () => {
  const options = { def: parse("def go(speed); end"), nextTemporary: () => 70 };
  expect(oneLine(normalize(parse("super.size += 1"), options))).toBe(
    "__temp_70 = super(speed); __temp_70.size = __temp_70.size + 1",
  );
});
