import { expect, test } from "vitest";
import { printed } from "../program/helpers.js";
import { evaluated, failure } from "./helpers.js";

test.each([
  ["{[4, 5][-1], [4, 5][2], [4, 5][2..], [4, 5][3..], [4, 5][1, 9]}", "{5, nil, [], nil, [5]}"],
  ["{3, 1, 2}.sort.map { |n| n * 2 }", "{2, 4, 6}"],
  ['["b", "a".id].sort', '[a, "b"]'],
  ['["bb", "c", "aa"].sort_by(&.size)', '["c", "bb", "aa"]'],
  ['[1, 1_u8, 1, "1", [1], [1]].uniq', '[1, 1_u8, "1", [1]]'],
  ["[1, 2, 3, 4].shuffle.sort", "[1, 2, 3, 4]"],
  ["([1, 2] * 2 - {2}) + {3}", "[1, 1, 3]"],
  ["[1, 2, 3].reduce(10) { |sum, n| sum + n }", "16"],
  ['{[1, "a"].splat(","), [1][1..].splat(",").size}', '{1, "a",, 0}'],
  ["[{1, 2}].map { |(a, b)| a + b }", "[3]"],
  ["[1, 5].select { |n| 0 < n < 3 }", "[1]"],
  ["a = [1]; b = a; b << 2; a", "[1, 2]"],
  ['h = {a: 1}; h["a"] += 1; h[:"b c"] = 3; h.double_splat', 'a: 2, "b c": 3'],
  ['{"a" => 1}["a".id]', "nil"],
  ["{a: 1, b: 2}.reject(:a)", "{b: 2}"],
  ["{1 => 2, 3 => 4}.select { |_, value| value > 2 }", "{3 => 4}"],
  ["n = 3; (1...n).to_a", "[1, 2]"],
  ["a, *b, c = [1, 2, 3, 4]; {a, b, c}", "{1, [2, 3], 4}"],
  ["a = 1; b = 2; a, b = b, a; {a, b}", "{2, 1}"],
  ["[7].each { |kept| nil }; kept", "7"],
])("%s is %s", (expression, expected) => {
  expect(evaluated(expression)).toBe(expected);
});

test.each(['[1, "a"].sort', "[1][1] = 2", "[1][1..].reduce { |a, b| a }", "(1..).to_a"])(
  "%s is refused",
  (expression) => {
    expect(failure(expression).code).toBe("invalid-macro-value");
  },
);

test("a constant keeps what macro code adds to it", () => {
  expect(evaluated("LIST", "LIST = [1] of Int32\n{% LIST << 2 %}")).toBe("[1, 2] of Int32");
});

test("each call gets its own copy of a default", () => {
  expect(printed("macro m(list = [0]); {% p list << 1 %}; end; m; m")).toEqual(["[0, 1]", "[0, 1]"]);
});

test("a loop sees the items that it adds", () => {
  const source = "{% begin %}{% list = [1] %}{% for n in list %}{% list << 2 if n == 1; p n %}{% end %}{% end %}";
  expect(printed(source)).toEqual(["1", "2"]);
});
