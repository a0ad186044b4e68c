// Instance and class variables. Where the compiler is installed, it is asked the same questions.
import { describe, expect, test } from "vitest";
import { compile, expandSnippet, hasCompiler } from "../support/programs.js";

/** Each case declares a type `A`, and may go on to name another type to ask. */
const cases: [title: string, source: string, variables: string, subject?: string][] = [
  ["declared ones come before guessed ones", 'class A; @b = 1; @a : String = ""; end', 'a:String="" b:Int32=1'],
  [
    "a parameter's restriction or default",
    "class A; def initialize(@a : Char, @b = 1.5, c : Bool = true); @c = c; end; end",
    "a:Char b:Float64 c:Bool",
  ],
  ["a captured block", "class A; def initialize(&@a : Int32 -> String); end; end", "a:Proc(Int32, String)"],
  ["a type argument may be Nil", "class A(T); def initialize(@a : T); end; end", "a:Nil", "A(Nil)"],
  ["splats", "class A(T); def initialize(*@a : *T); end; end", "a:Tuple(Int32)", "A({Int32})"],
  [
    "collections",
    "class A; def initialize; @a = [1, 'c']; @b = {1 => :s}; @c = {1, {x: true}}; @d = 1..; @e = Set{1}; end; end",
    "a:Array(Char | Int32) b:Hash(Int32, Symbol) c:Tuple(Int32, NamedTuple(x: Bool)) d:Range(Int32, Nil) e:Set(Int32)",
  ],
  [
    "set outside initialize only",
    'class A; def a; @a = 1; end; def b; @b ||= ""; end; end',
    "a:(Int32 | Nil) b:(String | Nil)",
  ],
  [
    "every assignment adds a type",
    "class A; def initialize; @a = 1; end; def set; @a = 'c'; end; end",
    "a:(Char | Int32)",
  ],
  [
    "branches",
    "class A; def initialize(b : Int32?); @a = b || 0; @b = b ? 1 : nil; @c = case b when 1 then :x else 'y' end; end; end",
    "a:Int32 b:(Int32 | Nil) c:(Char | Symbol)",
  ],
  [
    "set after self is let out",
    "class A; def initialize; @a = 1; p(self); @b = 1; end; end",
    "a:Int32 b:(Int32 | Nil)",
  ],
  [
    "multiple assignment",
    "class A; def initialize; @a, @b = 1, 'c'; @c, @d = {true, :e}; end; end",
    "a:Int32 b:Char c:Bool d:Symbol",
  ],
  [
    "constants and enum members",
    "enum E; X; end; K = 2_u8; class A; def initialize; @a = K; @b = E::X; @c = Int32; end; end",
    "a:UInt8 b:E c:Int32.class",
  ],
  [
    "class methods",
    "class B; def self.x : Char; 'x'; end; def self.y; new; end; end; class A; def initialize; @a = B.x; @b = B.y; @c = B.new; end; end",
    "a:Char b:B c:B",
  ],
  [
    "a method of a guessed value",
    "class B; def x : Char; 'x'; end; end; class A; def initialize(b : B); @a = b.x; end; end",
    "a:Char",
  ],
  ["casts", "class A; def initialize(b); @a = b.as(Char); @b = b.as?(Char); end; end", "a:Char b:(Char | Nil)"],
  [
    "C functions",
    "lib L; fun f(x : Int16*) : Int8; end; class A; def initialize; @b = L.f(out @a); end; end",
    "a:Int16 b:Int8",
  ],
  ["a redefined method is forgotten", "class A; def set; @a = 1; end; def set; @b = 1; end; end", "b:(Int32 | Nil)"],
  [
    "unless previous_def keeps it",
    "class A; def set; @a = 1; end; def set; previous_def; @b = 1; end; end",
    "a:(Int32 | Nil) b:(Int32 | Nil)",
  ],
  [
    "macro code in a method is not read",
    "class A; @a = 1; def set; {% if true %} @b = 1 {% end %}; end; end",
    "a:Int32=1",
  ],
  ["the block of a macro call is", "class A; macro m; end; def set; m { @a = 1 }; end; end", "a:(Int32 | Nil)"],
  ["a macro call in a default is expanded first", "class A; macro m; 'c'; end; @a = m; end", "a:Char=m"],
  [
    "an initialize that mentions @type is trusted",
    "class A; def initialize; {% @type %}; end; def set; @a = 1; end; end",
    "a:Int32",
  ],
  [
    "the superclass's first, then modules by name",
    "module Z; @z = 1; end; module Y; @y = 1; end; class B; @b = 1; end; class A < B; @a = 1; include Z; include Y; end",
    "b:Int32=1 y:Int32=1 z:Int32=1 a:Int32=1",
  ],
  ["a subclass may give another default", "class B; @a = 1; end; class A < B; @a = 2; end", "a:Int32=2"],
  [
    "a module's variable that the includer sets",
    "module M; def set; @a = 1; end; end; class A; include M; def initialize; @a = 2; end; end",
    "a:Int32",
  ],
  [
    "type arguments are filled in",
    "module M(U); @m : U?; end; class B(T); @b = [] of T; end; class A < B(Char); include M(Bool); end",
    "b:Array(Char)=[] of T m:(Bool | Nil)",
  ],
  [
    "defaults are cast",
    "enum E; BigOne; end; class A; @a : Int64 = 1; @b : E = :big_one; @c : Float64? = 2; end",
    "a:Int64=1_i64 b:E=BigOne c:(Float64 | Nil)=2_f64",
  ],
  ["an operator assignment", "class A; def initialize(b : Char?); @a = (b ||= 'x'); end; end", "a:Char"],
  [
    "a class method that gives a declared class variable",
    "class B; @@b : B?; def self.b; @@b ||= new; end; end; class A; def initialize; @a = B.b; end; end",
    "a:(B | Nil)",
  ],
  ["those that the language provides", "", "bytesize:Int32 length:Int32 c:UInt8", "String"],
  ["the fields of a C struct", "lib L; struct A; x, y : Int32; end; end", "x:Int32 y:Int32", "L::A"],
];

/** Each case is in a module of its own, whose name is then taken out of the answers. */
const questions = cases
  .map(
    ([, source, , subject = "A"], index) => `module Case${index}
      ${source}
      def self.ask
        {% puts ${subject}.resolve.instance_vars.map { |v| "#{v.name}:#{v.type}#{v.has_default_value? ? "=#{v.default_value}".id : "".id}" }.join(" ") %}
      end
    end
    Case${index}.ask`,
  )
  .join("\n");
const answersIn = (output: string) => output.replace(/Case\d+::/g, "").split("\n");

describe("instance variables", async () => {
  let answers: string[];
  test.each(cases.map(([title, , variables], index) => [title, variables, index] as const))(
    "%s",
    async (_, variables, index) => {
      answers ??= answersIn((await expandSnippet(questions)).output);
      expect(answers[index]).toBe(variables);
    },
  );

  test.skipIf(!hasCompiler)("the compiler agrees", () => {
    const { stdout, stderr } = compile(["build", "--no-codegen"], questions);
    expect(answersIn(stdout).slice(0, -1), stderr).toEqual(cases.map(([, , variables]) => variables));
  });
});

async function answer(source: string, question: string) {
  const { output, diagnostics } = await expandSnippet(`${source}\ndef ask\n{% puts ${question} %}\nend\nask`);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return output.trimEnd();
}

test("annotations are kept, also through a macro and a module", async () => {
  const source =
    "annotation N; end\nmodule M\n@[N(1)]\nproperty a = 1\nend\nclass A\ninclude M\n@[N(2)]\n@b : Int32?\nend";
  expect(await answer(source, "A.instance_vars.map { |v| v.annotation(N)[0] }")).toBe("[1, 2]");
});

test("a variable whose type is not known is listed, and gives way to a declaration", async () => {
  const source = "class B\ndef initialize\n@a = unknown\n@b = unknown\nend\nend\nclass A < B\n@b : Char\nend";
  expect(await answer(source, "A.instance_vars.map(&.name)")).toBe("[a, b]");
  expect(await answer(source, "A.instance_vars.last.type")).toBe("Char");
});

test("class variables: declared, guessed, nilable when set only in a method, and inherited", async () => {
  const source = "class B\n@@z = 'z'\nend\nclass A < B\n@@b = 1\n@@a : String?\ndef self.c\n@@c ||= 1.5\nend\nend";
  expect(await answer(source, 'A.class_vars.map { |v| "#{v.name}:#{v.type}=#{v.default_value}" }.join(" ")')).toBe(
    "a:(String | Nil)=nil b:Int32=1 c:(Float64 | Nil)=nil z:Char='z'",
  );
});

test("constants and methods that refer to themselves end the guess", async () => {
  const source = "X = Y\nY = X\nclass A\ndef self.again\nA.again\nend\ndef set\n@a = X\n@a = A.again\n@a = 1\nend\nend";
  expect(await answer(source, "A.instance_vars.map(&.type)")).toBe("[(Int32 | Nil)]");
});

test.each([
  ["Nil", 0, 1],
  ["Bool", 1, 1],
  ["Int128", 16, 16],
  ["String?", 8, 8],
  ["Int32?", 16, 8],
  ["Proc(Nil)?", 16, 8],
  ["Tuple(Int8, Int32, Int8)", 12, 4],
  ["StaticArray(Int16, 3)", 6, 2],
  ["File::Type", 1, 1],
])("%s has size %i and alignment %i", async (type, size, alignment) => {
  expect(await answer("", `sizeof(${type}), alignof(${type})`)).toBe(`${size}\n${alignment}`);
});

test("a pointer is as wide as the target's", async () => {
  const { output } = await expandSnippet("{% puts sizeof(String) %}", { target: "i386-linux-gnu" });
  expect(output).toBe("4\n");
});

test.each([
  ["@a = 1", false],
  ["@a = {1, 'c'}", false],
  ["@a : Int32 | Char = 1", false],
  ['@a = {1, "text"}', true],
  ["@a : Pointer(Int32)?", true],
  ["@a : Int32?; @b : Time?", true],
])("a struct with %s has inner pointers: %s", async (body, expected) => {
  expect(await answer(`struct A; ${body}; end`, "A.has_inner_pointers?")).toBe(String(expected));
});
