// An expansion in the place of an expression, and what has to change around it.
import { expect, test } from "vitest";
import { expanded, result, text } from "./expanded.js";

test.each([
  ["1 + 2", "p m * 3, -m, m.abs, m", "p (1 + 2) * 3, -(1 + 2), (1 + 2).abs, 1 + 2"],
  ["rand(3)", "p m * 3, m.abs", "p rand(3) * 3, rand(3).abs"],
  ["rand 3", "a = m; p [m, 1]", "a = rand 3; p [(rand 3), 1]"],
  ["1 + rand 3", "p(m, 1)", "p((1 + rand 3), 1)"],
  ["-2", "p m.abs, m", "p (-2).abs, -2"],
  ["{1, 2}", "p m; p({m, m})", "p ({1, 2}); p({({1, 2}), {1, 2}})"],
  ["1 if rand > 0", "a = m", "a = (1 if rand > 0)"],
  ["[] of Int32", "a = m; m.size", "a = [] of Int32; ([] of Int32).size"],
  ["[1].map do |n| n end", "p m", "p ([1].map do |n| n end)"],
  ["if rand > 0; 1; end", "p m; a = m", "p (if rand > 0; 1; end); a = if rand > 0; 1; end"],
  ["rand", "p m() -1", "p (rand) -1"],
  ["1 + 2", 'p "#{m}"', 'p "#{1 + 2}"'],
  ["1 # one", "p(m, 2)", "p(1, 2)"],
  ["", "p m", "p nil"],
  ["p 1\np 2", "m if rand > 0", "begin\n  p 1\n  p 2\nend if rand > 0"],
  ["p 1\np 2", "1.times { m }", "1.times {\n  p 1\n  p 2\n}"],
  ["", "def f\n  1\n  m\nend", "def f\n  1\n  nil\nend"],
  ["", "def f\n  m\n  1\nend", "def f\n  1\nend"],
  ["rand = 1", "m\np rand", "rand = 1\np rand()"],
])("a macro that gives %j, in %j", async (body, use, expected) => {
  expect(await expanded(`macro m\n${body}\nend\n${use}`)).toBe(`${expected}\n`);
});

test("brackets are chosen once, for the innermost of nested macros", async () => {
  expect(await expanded("macro inner\n1 + 2\nend\nmacro outer\ninner\nend\np outer * 3")).toBe("p (1 + 2) * 3\n");
});

test("a method keeps its block when its only yield is not taken", async () => {
  const code = await expanded("def f(a)\n  {% if false %} yield {% end %}\n  a\nend\nf(1) { }");
  expect(code).toBe("def f(a, &)\n  a\nend\nf(1) { }\n");
});

test("magic constants keep their values", async () => {
  const { code, cwd } = await result('macro m\nend\np __LINE__, __FILE__, "#{__DIR__}/a", "__LINE__"');
  expect(code).toBe(`p 3, "${cwd}/main.cr", "#{"${cwd}"}/a", "__LINE__"\n`);
});

test.each([
  ["here", "here(line: 6)"],
  ["here()", "here(line: 6)"],
  ["here here", "here here(line: 6), line: 6"],
  ["here 1, 2", "here 1, 2"],
  ["here(line: 1)", "here(line: 1)"],
])("%j passes the line that it had by default", async (call, expected) => {
  const method = "def here(a = 0, line = __LINE__)\n  line\nend\n";
  expect(await expanded(`macro m\nend\n${method}${call}`)).toBe(`${method}${expected}\n`);
});

test("a template's __LINE__ is its call's, and a constructor's default is its definition's", async () => {
  const code = await expanded("macro m\n  __LINE__\nend\np m\nclass A\n  def initialize(line = __LINE__); end\nend");
  expect(code).toBe("p 4\nclass A\n  def initialize(line = 6); end\nend\n");
});

test("fresh variables are numbered from one", async () => {
  const code = await expanded("macro m\n%a = 1\n%b = %a\nend\ndef f\n  m\nend\nm");
  expect(code).toBe(
    text(`
      def f
        __temp_a_1 = 1
        __temp_b_2 = __temp_a_1
      end
      __temp_a_3 = 1
      __temp_b_4 = __temp_a_3`),
  );
});
