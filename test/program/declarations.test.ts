import { describe, expect, test } from "vitest";
import { faults, printed } from "./helpers.js";

describe("types", () => {
  test("a class is reopened, and a missing namespace is made as a module", () => {
    const source =
      "class A::B; def x; end; end\nclass A::B; def y; end; end\n{% puts A.module?, A::B.methods.map(&.name) %}";
    expect(printed(source)).toEqual(["true", "[x, y]"]);
  });

  test("a new class does not hide the outer one that it inherits from", () => {
    expect(
      printed("class Base; end\nmodule App; class Base < Base; end; end\n{% puts App::Base.superclass %}"),
    ).toEqual(["Base"]);
  });

  test("a generic's ancestors have its arguments filled in", () => {
    const source = `
      module Each(E); end
      class Bag(T); include Each(Array(T)); end
      class Pair(*T) < Bag(Union(*T)); end
      {% puts Pair(Int32, Nil).resolve.ancestors %}`;
    expect(printed(source)).toEqual(["[Bag(Int32 | Nil), Each(Array(Int32 | Nil)), Reference, Object]"]);
  });

  test("classes of one hierarchy merge in a union", () => {
    const source = "class P; end\nclass A < P; end\nclass B < P; end\nalias U = A | B | Nil\n{% puts U %}";
    expect(printed(source)).toEqual(["(P | Nil)"]);
  });

  test("a module takes in its includers, and tuples of one shape merge", () => {
    const types = "module M; end\nclass A; include M; end\nalias U = A | M | {Int32, Nil} | {String, Nil} | {Nil}";
    expect(printed(`${types}\n{% puts U %}`)).toEqual(["(M | Tuple(Int32 | String, Nil) | Tuple(Nil))"]);
  });

  test("the metaclasses lead up to Class", () => {
    expect(printed("{% puts Reference.class.ancestors %}")).toEqual(["[Object.class, Class, Value, Object]"]);
  });

  test("Nil is the last of a union's types, but the first beside a proc or a class without subclasses", () => {
    const unions = ["Int32 | String | Nil", "String?", "Proc(Void)?", "Slice(Int8)?", "P?"];
    const shown = unions.map((union, index) => `alias U${index} = ${union}\n{% puts U${index}.union_types %}`);
    expect(printed(`class P; end\nclass Q < P; end\n${shown.join("\n")}`)).toEqual([
      "[Int32, String, Nil]",
      "[Nil, String]",
      "[Nil, Proc(Nil)]",
      "[Slice(Int8), Nil]",
      "[P, Nil]",
    ]);
  });

  test("an alias may name a later type, or itself", () => {
    expect(printed("alias Tree = Array(Tree) | Leaf\nclass Leaf; end\n{% puts Tree %}")).toEqual([
      "(Array(Tree) | Leaf)",
    ]);
  });

  test("a recursive alias may have class methods", () => {
    expect(faults("alias Tree = Array(Tree) | Nil\ndef Tree.new; end")).toEqual([]);
  });

  test("names are found in ancestors before enclosing namespaces", () => {
    const source = "X = 1\nclass P; X = 2; end\nmodule M; X = 3; class C < P; {% puts X, ::X, M::X %}; end; end";
    expect(printed(source)).toEqual(["2", "1", "3"]);
  });

  test("what is private at the top level is seen only in its file", () => {
    const files = { "a.cr": "private class Hidden; end\n{% puts Hidden %}" };
    expect(faults('require "./a"\n{{ Hidden }}', files)).toEqual(["2: unknown-type"]);
  });

  test.each([
    ["class A; end\nmodule A; end", "2: bad-declaration"],
    ["struct A; end\nstruct B < A; end", "2: bad-declaration"],
    ["class A; end\nclass B; end\nclass B < A; end", "3: bad-declaration"],
    ["module A; end\nmodule B; include A; end\nmodule A; include B; end", "3: bad-declaration"],
    ["X = 1\nX = 2", "2: bad-declaration"],
    ["class A < Missing; end", "1: unknown-type"],
    ["class A\n  @x : Missing\nend", "2: unknown-type"],
    ["@[String]\ndef x; end", "1: bad-annotation"],
    ["macro m; def x; end; end\nif true\n  m\nend", "1: bad-declaration"],
  ])("refuses %j", (source, fault) => {
    expect(faults(source)).toEqual([fault]);
  });
});

describe("enums", () => {
  const values = '{% puts E.constants.map { |name| "#{name}=#{E.constant(name)}".id } %}';

  test("members count on from the last value", () => {
    expect(printed(`N = 4\nenum E; A; B = N * 2 + 1; C; end\n${values}`)).toEqual(["[A=0, B=9, C=10]"]);
  });

  test("flags double, and gain None and All", () => {
    expect(printed(`@[Flags]\nenum E; A; B; C; end\n${values}`)).toEqual(["[A=1, B=2, C=4, None=0, All=7]"]);
  });

  test("macro code may write the members", () => {
    const source =
      "enum E\n{% for name in %w(One TwoMore) %}\n{{ name.id }}\n{% end %}\nend\n{% puts E.methods.map(&.name) %}";
    expect(printed(source)).toEqual(["[value, one?, two_more?]"]);
  });
});

describe("overloads", () => {
  const listed = (defs) => printed(`class A\n${defs}\nend\n{% puts A.methods.map(&.body) %}`)[0];

  test("the narrower comes first", () => {
    expect(listed("def f(x); 1; end; def f(x : Int); 2; end; def f(x : Int32); 3; end")).toBe("[3, 2, 1]");
  });

  test("the new of an initialize takes its place among those that are written", () => {
    const defs = "def self.new(x : Int32); end; def initialize(x); end; def self.new(x : Int); end";
    expect(printed(`class A; ${defs}; end\n{% puts A.class.methods.map(&.args) %}`)).toEqual([
      "[[], [x : Int32], [x : Int], [x]]",
    ]);
  });

  test("the same signature replaces, and a block makes a different one", () => {
    expect(listed("def f(x : Int32); 1; end; def f(y : Int32); 2; end; def f(x : Int32, &); 3; end")).toBe("[2, 3]");
  });
});

test("a name that was looked up before means what has been declared or included since", () => {
  const ask = "{% puts K %}";
  const source = `K = 1\nmodule M\nK = 2\nend\nclass A\n${ask}\ninclude M\n${ask}\nK = 3\n${ask}\nend`;
  expect(printed(source)).toEqual(["1", "2", "3"]);
});
