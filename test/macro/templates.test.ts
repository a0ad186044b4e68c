import { describe, expect, test } from "vitest";
import { declared, printed } from "../program/helpers.js";
import { evaluated, generated } from "./helpers.js";

describe("arguments", () => {
  test.each([
    ["(a, b = 2)", "(1)", "{a, b}", "{1, 2}"],
    ["(a, to b = 2)", "(to: 3, a: 4)", "{a, b}", "{4, 3}"],
    ["(a, *rest, z = 0)", "(1, 2, 3)", "{a, rest, z}", "{1, {2, 3}, 0}"],
    ["(a, **others)", "(b: 1, a: 2)", "{a, others, b}", "{2, {b: 1}, 1}"],
    ["(&block)", "", "block.is_a?(Nop)", "true"],
    ["(line = __LINE__, folder = __DIR__)", "", "{line, folder}", '{2, "/project"}'],
  ])("macro m%s called as m%s", (parameters, args, expression, expected) => {
    expect(printed(`macro m${parameters}; {% p(${expression}) %}; end\nm${args}`)).toEqual([expected]);
  });

  test("__LINE__ follows a pasted call, and otherwise the outer call", () => {
    const source = `macro here(line = __LINE__); {% p line %}; end
      macro outer; here; {{ yield }}; end
      outer do
        here
      end`;
    expect(printed(source)).toEqual(["3", "4"]);
  });
});

describe("output", () => {
  test.each([
    ["macro m; {{ yield }}; end; m { 1 }", "begin\n1 end;"],
    ["macro m; 1{{ yield }}; end; m { }", "1;"],
    ["macro m; {{ yield 2 }}; end; m { |n| {{ n }} + 1 }", "begin\n2 + 1 end;"],
    ["{% for key, value, index in {a: 5, b: 6} %}{{ key }}({{ value }}, {{ index }});{% end %}", "a(5, 0);b(6, 1);"],
    ["{% for type, index in Tuple(Nil, Bool) %}f({{ type }}, {{ index }});{% end %}", "f(Nil, 0);f(Bool, 1);"],
    ["{% unless false %}1{% else %}2{% end %}", "1"],
    ["{% verbatim do %}{{ 1 + 1 }}{% end %}", "{{ 1 + 1 }}"],
    ["macro m; %a; %a{1}; %a{1}; %a{2}; end; m", "__temp_a_1; __temp_a_2; __temp_a_2; __temp_a_3;"],
  ])("%s", (source, expected) => {
    expect(generated(source)).toBe(expected);
  });
});

describe("top-level methods", () => {
  test("printing", () => {
    expect(printed('{% a = "x"; puts a; p a; print a, 1; puts ""; p! a, a.size %}')).toEqual([
      "x",
      '"x"',
      "x1",
      'a      # => "x"',
      "a.size # => 1",
    ]);
  });

  test("debug shows the text so far", () => {
    expect(printed("{% begin %}\n    a {{ 1 }}\n\n\n    b\n{% debug %}c{% end %}")).toEqual(["a 1", "", "b"]);
  });

  test("files are read from the working directory", () => {
    const source = '{% p read_file("a.txt"), read_file?("b.txt"), file_exists?("a.txt") %}';
    expect(printed(source, { "a.txt": "A" })).toEqual(['"A"', "nil", "true"]);
  });

  test("skip_file leaves out the rest", () => {
    expect(printed("{% p 1 %}\n{% skip_file %}\n{% p 2 %}")).toEqual(["1"]);
  });

  test("a refusal of the host is an error of the program", () => {
    expect(declared("{{ `date` }}").findings).toMatchObject([{ code: "exec-refused" }]);
  });

  test.each([
    ["1.10.0", "1.9.0", "1"],
    ["1.0.0-rc.2", "1.0.0-rc.10", "-1"],
    ["1.0.0-dev", "1.0.0", "-1"],
    ["1.0.0+a", "1.0.0+b", "0"],
  ])("compare_versions(%s, %s) is %s", (first, second, expected) => {
    expect(evaluated(`compare_versions("${first}", "${second}")`)).toBe(expected);
  });
});
