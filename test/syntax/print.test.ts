// The printed form of nodes, with the compiler's oddities.
import { expect, test } from "vitest";
import { parseSource } from "../../src/syntax/parse.js";
import { print, printMarked } from "../../src/syntax/print.js";

const parse = (text) => parseSource({ file: "test.cr", text });

test.each([
  ["0x1F_u8", "31_u8"],
  ["7f64", "7_f64"],
  [String.raw`"tab\t\#{no} \u00a0 \xFF é"`, String.raw`"tab\t\#{no} \u00A0 \xFF é"`],
  [String.raw`['\'', '"', '\0']`, String.raw`['\'', '"', '\0']`],
  ['{:ok, :ok?, :<=>, :"9"}', '{:ok, :"ok?", :<=>, :"9"}'],
  ["%r{ a/b}xi", String.raw`/\ a\/b/ix`],
  ["{ {7}, 8 }", "{ {7}, 8 }"],
  ["low + mid * high - 1", "(low + (mid * high)) - 1"],
  ["fetch 1, into: box", "fetch(1, into: box)"],
  ["fetch(1).size", "(fetch(1)).size"],
  ["grid[1, 2] = 3", "grid[1, 2] = 3"],
  ["names.map &.upcase", "names.map(&.upcase)"],
  ["names.each { |name| greet name }", "names.each do |name| greet(name) end"],
  ["names.each do |name|\n\n  greet name\nend", "names.each do |name|\n\n  greet(name)\nend"],
  ["names\n  .sort\n  .first", "names\n  .sort\n  .first"],
  ["warm &&\n  dry", "warm &&\ndry"],
  ["{\n  width: 1,\n  height: 2\n}", "{\n  width: 1,\n  height: 2,\n}"],
  ["if hot; 1; else; if cold; 2; end; end", "if hot\n  1\nelsif cold\n  2\nend"],
  ["risky rescue 0", "begin\n  risky\nrescue\n  0\nend"],
  ["limit : Int32?", "limit : Int32 | ::Nil"],
  ["handler : Int32 -> Nil", "handler : (Int32 -> Nil)"],
  ["def run(job : Job ->, *, at time = 0); yield; end", "def run(job : Job ->, *, at time = 0, &)\n  yield\nend"],
  ["{% unless quiet %}say{% else %}hush{% end %}", "{% unless quiet %}say{% else %}hush{% end %}"],
  ["{%\n  total = 1\n  total\n%}", "{%\n  total = 1\n  total\n%}"],
])("%j prints as %j", (text, expected) => {
  expect(print(parse(text))).toBe(expected);
});

test("marks lead from the printed text to the written one, outer before inner", () => {
  const text = "pay  0x10,   tip";
  const marks = [];
  const printed = printMarked(parse(text), 3, marks);
  const pairs = marks.map(({ start, end, span }) => [
    printed.slice(start - 3, end - 3),
    text.slice(span.start, span.end),
  ]);
  expect(pairs.slice(0, 4)).toEqual([
    ["pay(16, tip)", text],
    ["pay", "pay"],
    ["16", "0x10"],
    ["tip", "tip"],
  ]);
});
