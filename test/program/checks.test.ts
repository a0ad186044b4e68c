// The type errors of declarations. Where the compiler is installed, it is asked whether the mended programs are right.
import { describe, expect, test } from "vitest";
import { placeFindings } from "../../src/diagnostics/place.js";
import { checkDeclarations } from "../../src/program/checks/index.js";
import { describeStep, spanOfDeclaration, stepThatMade } from "../../src/program/model/generated.js";
import { compile, expandSnippet, hasCompiler } from "../support/programs.js";
import { declared } from "./helpers.js";

function errors(source, wanted: "none" | "macros" | "all" = "all", others = {}) {
  const program = declared(source, others);
  checkDeclarations(program, wanted);
  return placeFindings(program.findings, () => true, "/project").map(({ line, code }) => `${line}: ${code}`);
}

const base = (method) => `abstract class A; abstract def ${method}; end`;

/** In a source, `«wrong|right»` gives a program with an error on that line, and the same program mended. */
const cases = [
  ["abstract-method", `${base("f")}\nclass B < A; def «g|f»; end; end`],
  ["abstract-method", `${base("f(x : Int32 | Char)")}\nclass B < A; def f(x : Int32«|  | Char | Bool»); end; end`],
  ["abstract-method", `${base("f(x = 1)")}\nclass B < A; def f(x = «2|1», y = 3); end; end`],
  ["abstract-method", `${base("f(*, x)")}\nclass B < A; def f(«*, y|**rest»); end; end`],
  ["abstract-method", `${base("f(x, y)")}\nclass B < A; def f(«x|*x»); end; end`],
  ["abstract-method", `${base("f(&)")}\nclass B < A; def f«|(&)»; end; end`],
  ["abstract-method", `${base("f : Int32?")}\nclass B < A\ndef f«| : Int32»; 1; end\nend`],
  [
    "abstract-method",
    "module M(T); abstract def f : T; end\nclass B; include M(Char)\ndef f : «Bool|Char»; 'c'; end; end",
  ],
  ["abstract-method", "module M; abstract def f; end\nclass B; extend M; def «|self.»f; end; end"],
  ["abstract-method", `${base("f")}\n«|abstract »class B < A; end\nclass C < B; def f; end; end`],
  ["unset-variable", "class A\n@x : Int32«|?»\nend"],
  ["unset-variable", "class A; @x : Int32\ndef initialize(@x); end\ndef initialize; «|initialize(1)»; end; end"],
  ["unset-variable", "class A; @x : Int32\ndef initialize; «p(self);|» @x = 1; end; end"],
  ["unset-variable", "class A; def initialize; @x = 1; end; end\nclass B < A; def initialize; «|super»; end; end"],
  ["unset-variable", "module M\n@x : Int32«| = 1»\nend\nclass A; include M; end"],
  ["unset-variable", "class A\n@@x : Int32«| = 1»\nend"],
  ["variable-type", "class A; @x : Int32?; end\nclass B < A; @x : «Char|Int32»?; end"],
  ["variable-type", "class A; @@x = 1; end\nclass B < A; @@x = «'c'|2»; end"],
  ["variable-type", "class A\ndef initialize(@x : «Int|Int32»); end; end"],
  ["variable-type", "class A\n@x : «Array|Array(Char)» = ['c']; end"],
  ["variable-type", "class A\n@x «|: Int32? »= nil; end"],
  ["variable-type", "class A; def self.f; 1; end\n@x «|: Int32 »= f; end"],
  ["variable-type", "class A\ndef self.f; «|@»@x = 1; end; end"],
  ["variable-type", "module M\n@x = 1; end; class A; «extend|include» M; end"],
  ["recursive-struct", "«struct|class» A\n@x : B?; end\nstruct B; @y : {A, Int32}?; end"],
  ["recursive-struct", "alias A = Int32 | «Tuple|Array»(A)"],
  ["unknown-type", "alias A = «Strng|String»"],
  ["bad-type", "class A\n@x : «Int|Int32» | Nil; end"],
  ["bad-type", "lib L\nfun checked_f(x : Void«|*»)\nend"],
  ["bad-annotation", '@[Link(«:|"»m«|"»)]\nlib L; end'],
  ["bad-declaration", "«|abstract »class A; abstract def f; end"],
  ["bad-declaration", "«struct|class» A; def finalize; end; end"],
  ["bad-declaration", "enum A : UInt8; B = «255|254»; C; end"],
  ["bad-declaration", "@[Flags]\nenum A\nB\n«All|Any»\nend"],
  ["bad-declaration", "class A(*T); end\nclass A(«|*»T); end"],
];

const wrong = (source) => source.replace(/«(.*?)\|(.*?)»/g, "$1");
const mended = (source) => source.replace(/«(.*?)\|(.*?)»/g, "$2");

describe.each(cases)("%s in %j", (code, source) => {
  test("is found, and not once it is mended", () => {
    expect(errors(wrong(source))[0]).toBe(`${source.split("«")[0].split("\n").length}: ${code}`);
    expect(errors(mended(source))).toEqual([]);
  });
});

test.skipIf(!hasCompiler)("the compiler accepts the mended programs", () => {
  const all = cases.map(([, source], index) => `module Case${index}\n${mended(source)}\nend`);
  const { status, stderr } = compile(["build", "--no-codegen"], all.join("\n"));
  expect(status, stderr).toBe(0);
});

test("a missing method is named by its signature, with a method that nearly has its name", () => {
  const program = declared(`${base("perform(x : Int32) : Nil")}\nclass B < A; def preform(x); end; end`);
  checkDeclarations(program, "all");
  expect(program.findings.map(({ message }) => message)).toEqual([
    "B must implement `perform(x : Int32) : Nil`, which is abstract in A. It has 'preform'.",
  ]);
});

describe("which errors are wanted", () => {
  const plain = "class A\n@x : Int32\nend";
  const generated = "macro field(d)\n@{{ d }}\nend\nclass A\nfield x : Int32\nend";

  test("by default, only those that involve a macro", () => {
    expect([errors(plain, "macros"), errors(generated, "macros")]).toEqual([[], ["5: unset-variable"]]);
  });

  test("none for an expansion", async () => {
    expect((await expandSnippet(generated)).diagnostics).toEqual([]);
  });

  test("none in a shard, and none where declarations are missing", () => {
    expect(errors('require "dep"', "all", { "lib/dep/src/dep.cr": plain })).toEqual([]);
    expect(errors(`${plain}\n{{ 1.nope }}`)).toEqual(["4: unknown-macro-method"]);
  });
});

test("a declaration leads to the call that the user wrote", () => {
  const shard = "macro inner(n)\ndef {{ n }}; end\nend\nmacro outer(n)\ninner {{ n }}\nend";
  const program = declared('require "dep"\nouter made\ndef written; end', { "lib/dep/src/dep.cr": shard });
  const stepOf = (name) =>
    stepThatMade(program, spanOfDeclaration(program.types.topLevel.instanceSide.methods.get(name)[0]));
  expect([describeStep(stepOf("made")), stepOf("written")]).toEqual(["`outer made`", undefined]);
});
