// Code that would mean something else if it were simply expanded.
import { describe, expect, test } from "vitest";
import { expanded, result, text } from "./expanded.js";

describe("a name that looks fresh", () => {
  test("stays as the user wrote it", async () => {
    expect(await expanded('macro m(x)\n  p "__temp_a_9", {{ x }}\nend\nm :__temp_b_7')).toBe(
      'p "__temp_a_9", :__temp_b_7\n',
    );
  });

  test("is not given to a fresh variable", async () => {
    expect(await expanded("macro m\n  %v = 1\nend\n__temp_v_1 = 2\nm")).toBe("__temp_v_1 = 2\n__temp_v_2 = 1\n");
  });
});

const missing = (body) => `class A\n  macro method_missing(call)\n    ${body}\n  end\nend\n`;
const named = "{{ @type.stringify }}";

test.each([
  ["hide that of the top level", `${missing("1")}def go; end\nA.new.go`],
  ["hide that of B", `class B\n  def go(x : Char); end\nend\nclass A < B; end\n${missing("1")}A.new.go(1)`],
  [
    "hide that of U",
    `${missing("1")}class U\n  def go; end\n  def f; run { go }; end\n  def run; with A.new yield; end\nend\nA.new.go`,
  ],
  [
    "hide that of U",
    `${missing("1")}class V\n  def self.run; with A.new yield; end\nend\nclass U\n  def self.go; end\n  V.run { go }\nend\nA.new.go`,
  ],
  [
    "hide that of M",
    `${missing("1")}module M\n  def go; end\nend\nclass T\n  def f; run { go }; end\n  def run; with A.new yield; end\nend\nclass U < T\n  include M\nend\nA.new.go`,
  ],
  ["when its method is typed", "ALL = [0]\np ALL\ndef f; {% ALL << 1 %}; end\nf"],
  ["differs by subtype", `${missing(named)}class B < A; end\nB.new.go`],
  ["method_missing of its own", `${missing("1")}${missing("2").replace("A", "B < A")}A.new.go`],
  [
    "cannot name the private Key",
    `module M\n  private class Key; end\n  class A\n    def f; {Key.new, ${named}}; end\n  end\nend\nclass B < M::A; end\nB.new.f`,
  ],
  [
    "protected",
    `class A\n  protected def f; ${named}; end\n  def g(o); o.f; end\nend\nclass B < A; end\nA.new.g(B.new)`,
  ],
  [
    "another type for @n",
    "class A\n  @n = 0\n  def initialize; @m = 1; end\n  def f; @m = 2; end\n  def g; {% begin %} @n = 'c' {% end %}; end\nend",
  ],
  ["another type for @n", "class A\n  def initialize; @n = 1_i64; end\n  def f; @n = {{ 2 }}; end\nend\nA.new.f"],
])("macro code stays, with the note '%s'", async (reason, source) => {
  const { code, diagnostics } = await result(source);
  expect(code).toMatch(/macro method_missing|\{\{|\{%/);
  expect(diagnostics.map(({ message }) => message).join()).toContain(reason);
});

test("a method of an unrelated type does not keep one that method_missing made from being written", async () => {
  const others =
    "class U\n  def go; end\nend\nclass V\n  def f; run { go }; end\n  def run; with A.new yield; end\nend\n";
  const { code, diagnostics } = await result(`${missing("1")}${others}A.new.go`);
  expect(code).toContain("  def go\n    1\n  end");
  expect(diagnostics).toEqual([]);
});

test("a method_missing that stays has one note for each reason", async () => {
  const { diagnostics } = await result(`${missing("1")}def go; end\nA.new.go(1)\nA.new.go(1, 2)`);
  expect(diagnostics).toHaveLength(1);
});

test.each([
  "class A\n  @n : Int64 = 1\n  def f; @n = {{ 2 }}; end\nend",
  "class A\n  def initialize; @n = 1; end\n  def f; @n = {{ 2 }}; end\nend",
])("an assignment that leaves the variable's type alone is expanded", async (source) => {
  expect(await expanded(source)).toContain("@n = 2");
});

test("a template with a string of several lines keeps its indentation", async () => {
  const source = text(`
    macro outer
          macro inner
            p "a
     b"
          end
    end
    outer`);
  expect(await expanded(source, { keepMacros: true })).toMatch(/\n\nmacro inner\n +p "a\n b"/);
});

test("a class in a hook that fires again keeps its heading", async () => {
  const others = {
    "a.cr": "class A\n  macro inherited\n    class Inner < Array(Int32)\n      N = 1\n    end\n  end\nend",
  };
  expect(await expanded('require "./a"\nclass B < A\nend', {}, others)).toContain(
    "  class Inner < Array(Int32)\n    # N = 1\n  end\n",
  );
});

test("changes to a constant stand where they were made, before the code that stays", async () => {
  const library = "ALL = [0]\nmacro add(n)\n  {% ALL << n %}\nend\nmacro count\n  {{ ALL.size }}\nend";
  const source = `
    require "./a"
    macro both
      add 1
      N = count
      add 2
    end
    class A
      macro inherited
        {% ALL << @type %}
      end
    end
    class B < A
      both
    end`;
  expect(await expanded(source, { skip: ["count"] }, { "a.cr": library })).toContain(
    "class B < A\n  # The inherited hook of A:\n  {% ALL << B %}\n\n  {% ALL << 1 %}\n  N = count\n  {% ALL << 2 %}\nend\n",
  );
});

test("a pasted call loses the brackets that printing gave it", async () => {
  expect(await expanded("macro m(x)\n  {{ x }}\nend\nm(rand(1) || rand(2))")).toBe("rand(1) || rand(2)\n");
});

describe("a call that gets its line by default", () => {
  const methods = "def at(*all, line = __LINE__); end\ndef log(a, line = __LINE__); end\ndef log(a, b, c); end\n";
  const lastLine = async (call) =>
    (await expanded(methods + call))
      .split("\n")
      .at(-2)
      .replace(/"\/.*main.cr"/, "FILE");

  test.each([
    ["log 1", "log 1, line: 4"],
    ["log 1, 2, 3", "log 1, 2, 3"],
    ["p at(*{1, 2})", "p #<loc:push>#<loc:FILE,4,3>at(*{1, 2})#<loc:pop>"],
  ])("%s", async (call, shown) => {
    expect(await lastLine(call)).toBe(shown);
  });
});
