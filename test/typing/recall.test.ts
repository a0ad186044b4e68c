// An edit of one file changes what a method in another file reaches. A kept result must never hide that.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, onTestFinished, test, vi } from "vitest";
import { check, expand, openSession } from "../../src/index.js";
import { Archive } from "../../src/typing/recall/archive.js";
import { scratch, smallLibrary } from "../support/scratch.js";

const main = 'require "./guards"\nrequire "./base"\nrequire "./edited"\nrequire "./use"\n';
const guards = 'def guard; {% raise "reached" %}; end\ndef take(x : Char); guard; end\ndef take(x); end\n';

/** What changes; the file before the edited one, the file after it, and the edited file without and with the fault. */
const cases = [
  ["a result", "", "def run; take(make); end; run", "def make; 1; end", "def make; 'a'; end"],
  ["a body behind a return type", "", "def run; work; end; run", "def work : Nil; end", "def work : Nil; guard; end"],
  [
    "a method that stops returning",
    "def stop : NoReturn; while true; end; end; def work : Int32; inner; 1 == 2 ? inner : stop; end",
    "def run; x = work; guard_on(x); end; def guard_on(x); guard; end; run",
    "def inner; stop; end",
    "def inner; 1; end",
  ],
  ["an overload", "def pick(x); end", "def run; pick(1); end; run", "", "def pick(x : Int32); guard; end"],
  ["a redefinition", "def f; guard; end", "def f; previous_def; end; f", "def f; end", ""],
  ["a macro in place of a method", "def f; end", "def run; f; end; run", "", "macro f; guard; end"],
  ["a macro's text", "", "def run; m; end; run", "macro m; 1; end", "macro m; guard; end"],
  [
    "an override in a subclass",
    "class A; def f; end; end; class B < A; end",
    "def run(a); a.f; end; run(B.new.as(A))",
    "",
    "class C < A; def f; guard; end; end",
  ],
  [
    "a first subclass",
    "class A; def f; end; end; class H; @a : A = A.new; def run; @a.f; end; end",
    "H.new.run",
    "",
    "class C < A; def f; guard; end; end",
  ],
  [
    "an includer",
    "module M; def f; end; end; class A; include M; end; class B; def f; guard; end; end",
    "class H; @m : M = A.new; def run; @m.f; end; end; H.new.run",
    "",
    "class B; include M; end",
  ],
  [
    "a module of a library's type",
    "class Object; def f; end; end; module M; def f; guard; end; end",
    "def run; 1.f; end; run",
    "",
    "struct Int32; include M; end",
  ],
  [
    "an instance of a generic that is met",
    "class A; def f; end; end; class G(T) < A; def f; G(T).new; take(uninit); end; def uninit; x = uninitialized T; x; end; end",
    "def run(a); a.f; end; run(A.new.as(A))",
    "",
    "G(Char).new",
  ],
  ["a constant", "", "def run; take(X); end; run", "X = 1", "X = 'a'"],
  ["a name that hides another", "X = 1; module M; def self.run; take(X); end; end", "M.run", "", "M::X = 'a'"],
  ["an alias", "", "def run; x = uninitialized Array(T); take(x[0]); end; run", "alias T = Int32", "alias T = Char"],
  [
    "a variable's type",
    "class A; def run; take(@x); end; end",
    "A.new.run",
    "class A; @x = 1; end",
    "class A; @x = 'a'; end",
  ],
  [
    "what a variable's type is guessed from",
    "class A; def initialize; @x = F.make; end; def run; take(@x); end; end",
    "A.new.run",
    "module F; def self.make; 1; end; end",
    "module F; def self.make; 'a'; end; end",
  ],
  [
    "a constant's collection",
    "LIST = [] of Nil",
    "def run; {% if LIST.size > 0 %}guard{% end %}; end; run",
    "",
    "{% LIST << 1 %}",
  ],
  [
    "an annotation's collection",
    "annotation N; end\n@[N([0])]\nclass A; def run; {% if @type.annotation(N)[0].size > 1 %}guard{% end %}; end; end",
    "A.new.run",
    "",
    "{% A.annotation(N)[0] << 1 %}",
  ],
  [
    "a collection that a method changes",
    "LIST = [] of Nil; def fill; {% LIST << 1 %}; end",
    "def run; {% if LIST.size > 0 %}guard{% end %}; end; run",
    "",
    "fill",
  ],
  [
    "a list of subclasses",
    "class A; end; class B < A; end",
    "def run; {% if A.subclasses.size > 1 %}guard{% end %}; end; run",
    "",
    "class C < A; end",
  ],
  [
    "the instances in a list of subclasses",
    "class A; end; class G(T) < A; end; def make : Nil; G(Int32).new; end",
    'make; def run : Nil; {% if A.all_subclasses.any?(&.name.== "G(Char)") %}guard{% end %}; end; run',
    "",
    "def other; G(Char).new; end; other",
  ],
  [
    "a list of methods",
    "class A; end",
    'def run; {% if A.methods.any?(&.name.== "g") %}guard{% end %}; end; run',
    "",
    "class A; def g; end; end",
  ],
  [
    "the methods that are copied into a subclass",
    'class A; def tag; {{ @type }}; end; end; class B < A; def run; {% if @type.methods.any?(&.name.== "tag") %}guard{% end %}; end; end',
    "B.new.run",
    "",
    "B.new.as(A).tag",
  ],
  [
    "a list of constants",
    "module M; end",
    "def run; {% if M.constants.size > 0 %}guard{% end %}; end; run",
    "",
    "M::X = 1",
  ],
  [
    "an enum's members",
    "",
    "def run; {% if E.constant(:A) == 1 %}guard{% end %}; end; run",
    "enum E; A = 0; end",
    "enum E; A = 1; end",
  ],
  ["a lib's function", "", "def run; take(L.f); end; run", "lib L; fun f : Int32; end", "lib L; fun f : Char; end"],
  [
    "what is yielded",
    "",
    "def run; give { |x| take(x) }; end; run",
    "def give; yield 1; end",
    "def give; yield 'a'; end",
  ],
  [
    "a recursion that loses a type",
    "def a(n); n == 0 ? b(n) : 1; end",
    "take(a(1))",
    "def b(n); n == 0 ? a(n) : 1; end",
    "def b(n); n == 0 ? a(n) : 'a'; end",
  ],
  [
    "a method's visibility",
    "",
    "def run; {% if A.methods[0].visibility == :private %}guard{% end %}; end; run",
    "class A; def f; end; end",
    "class A; private def f; end; end",
  ],
  [
    "a method's annotation",
    "annotation N; end",
    "f",
    "\ndef f; {% if @def.annotation(N) %}guard{% end %}; end",
    "@[N]\ndef f; {% if @def.annotation(N) %}guard{% end %}; end",
  ],
  [
    "a method's line",
    "macro at(line = __LINE__); {% if line > 1 %}guard{% end %}; end",
    "f",
    "def f; at; end",
    "\ndef f; at; end",
  ],
  ["a constant's line", "", "def f; {% if X.line_number > 1 %}guard{% end %}; end; f", "X = 1", "\nX = 1"],
  [
    "a variable's line",
    "",
    "def f; {% if A.instance_vars[0].default_value.line_number > 1 %}guard{% end %}; end; f",
    "class A; @x = 1; end",
    "\nclass A; @x = 1; end",
  ],
  ["a heredoc after a method's end", "", "f", "def f; <<-A; end\n#{1}\nA\n", "def f; <<-A; end\n#{guard}\nA\n"],
  [
    "a method that sets a variable",
    "class A; @@y = 1; def initialize; @x = 1; end; def run; take(@x); end; end",
    "A.new.run",
    "class A; def set; @x; end; end",
    "class A; def set; @x = 'a'; end; end",
  ],
  [
    "the macro in a variable's default",
    "",
    "class A; @x = made; def run; take(@x); end; end; A.new.run",
    "macro made; 1; end",
    "macro made; 'a'; end",
  ],
  ["the macro in a constant", "", "X = made; def run; take(X); end; run", "macro made; 1; end", "macro made; 'a'; end"],
  [
    "the order of `new` and `initialize`",
    "",
    "def run; A.new(1); end; run",
    "class A; def self.new(x, y = 1); guard; end; def initialize(x, z = 1); end; end",
    "class A; def initialize(x, z = 1); end; def self.new(x, y = 1); guard; end; end",
  ],
  [
    "method_missing",
    "class A; macro method_missing(call); work; end; end",
    "def run; A.new.f; end; run",
    "def work; end",
    "def work; guard; end",
  ],
];

function project(base, use, edited) {
  const cwd = scratch({ "main.cr": main, "guards.cr": guards, "base.cr": base, "use.cr": use, "edited.cr": edited });
  const options = { cwd, stdlib: smallLibrary(), stats: true, allErrors: true };
  const session = openSession({ ...options, cache: false });
  onTestFinished(() => session.close());
  const write = (file, text) => {
    writeFileSync(join(cwd, file), text);
  };
  /** The session's answer, which must be that of a fresh run. */
  const checked = async () => {
    const result = await session.check("main.cr");
    expect(result).toEqual(await check("main.cr", { ...options, cache: false }));
    return result.diagnostics.map(({ message }) => message);
  };
  return { write, checked, session, options };
}

test.each(cases)("after a change of %s", async (_, base, use, without, withFault) => {
  const { write, checked } = project(base, use, without);
  for (const text of [without, withFault, without]) {
    write("edited.cr", text);
    expect(await checked()).toEqual(text === without ? [] : ["reached"]);
  }
});

test("an instance of a generic that only its own methods still meet is gone", async () => {
  const base = "class A; def f; end; end; class G(T) < A; def f; G(T).new; nil; end; end";
  const { write, checked, session } = project(base, "def run(a) : Nil; a.f; end; run(A.new.as(A))", "");
  const calls = [];
  for (const text of ["", "G(Char).new", "G(Char).new; 1", ""]) {
    write("edited.cr", text);
    await checked();
    calls.push((await session.check("main.cr")).stats.calls);
  }
  expect(calls[1]).toBeGreaterThan(calls[0] + 1);
  expect(calls[3]).toBe(calls[0]);
});

test("a method whose macro read a file is typed again", async () => {
  const { write, checked } = project('def run : Nil; {{ read_file("code.txt").id }}; end', "run", "");
  for (const code of ["1", "guard", "2"]) {
    write("code.txt", code);
    expect(await checked()).toEqual(code === "guard" ? ["reached"] : []);
  }
});

test("a file whose methods were kept is still expanded for the types that reach them", async () => {
  const base =
    "macro twice(x); %v = {{ x }}; [%v, %v]; end\ndef name_of(x : T) : Nil forall T; twice({{ T.stringify }}); end\n";
  const { checked, session, options } = project(base, "def run : Nil; name_of(1); end; run", "");
  await checked();
  const result = await session.expand("base.cr", { main: "main.cr" });
  expect(result.expansions.map(({ text }) => text)).toContain('"Int32"');
  expect(result).toEqual(await expand("base.cr", { ...options, main: "main.cr", cache: false }));
});

test("a warning about an uncalled method goes when another file calls it in a way that works", async () => {
  const base = "macro m(x); end\nclass Box(T); def f; m; end; end\nclass Full < Box(Int32); def m; end; end";
  const { write, checked } = project(base, "", "");
  expect(await checked()).toEqual([expect.stringContaining("would fail if it were called")]);
  write("edited.cr", "Full.new.f");
  expect(await checked()).toEqual([]);
});

test("a new process types only what an edit has touched", async () => {
  vi.stubEnv("CRYSTAL_MACRO_CACHE_DIR", scratch());
  const loaded = vi.spyOn(Archive, "fromBytes");
  onTestFinished(() => {
    loaded.mockRestore();
    vi.unstubAllEnvs();
  });
  const methods = Array.from({ length: 200 }, (_, index) => `def m${index}; m${index + 1}; end\n`).join("");
  const { write, options } = project(`${methods}def m200; end`, "m0", "");
  await check("main.cr", options);
  write("edited.cr", "take(1)");
  expect((await check("main.cr", options)).stats.calls).toBeGreaterThan(200);
  const { novelty } = loaded.mock.results[0].value;
  expect(novelty).toBeGreaterThan(0);
  expect(novelty).toBeLessThan(0.05);
});

/** The share of the program's methods that each later check of the session has typed. */
function watchNovelty() {
  const filled = vi.spyOn(Archive.prototype, "noteFilled");
  onTestFinished(() => filled.mockRestore());
  return () => filled.mock.contexts.at(-1).novelty;
}

const chain = (name) =>
  `${Array.from({ length: 200 }, (_, index) => `def ${name}${index}; ${name}${index + 1}; end\n`).join("")}`;

test("an edit of one method leaves the others of its class as they were typed", async () => {
  const novelty = watchNovelty();
  const withBody = (body) =>
    `class A\n@x = LIMIT\ndef edited; ${body}; end\n${chain("m")}def m200; @x; end\nend\nLIMIT = 1`;
  const { write, checked } = project("", "A.new.m0; A.new.edited", withBody("1"));
  await checked();
  write("edited.cr", withBody("@x\n'a'"));
  expect(await checked()).toEqual([]);
  expect(novelty()).toBeLessThan(0.05);
});

test("a method that reads a file is kept while the file is the same", async () => {
  const novelty = watchNovelty();
  const { write, checked } = project(`${chain("m")}def m200; {{ read_file("code.txt").id }}; end`, "take(m0)", "");
  write("code.txt", "1");
  await checked();
  write("edited.cr", "2");
  expect(await checked()).toEqual([]);
  expect(novelty()).toBeLessThan(0.05);
  write("code.txt", "'a'");
  expect(await checked()).toEqual(["reached"]);
});

test("the callers of a method that only runs a command are kept while its result is the same", async () => {
  const novelty = watchNovelty();
  const { write, checked } = project(
    `${chain("m")}def m200; {{ system("cat code.txt").id }}; end`,
    "take(m0); guard_on(m0)",
    "def guard_on(x); end",
  );
  write("code.txt", "1");
  await checked();
  write("code.txt", "2");
  expect(await checked()).toEqual([]);
  expect(novelty()).toBeLessThan(0.05);
  for (const [code, errors] of [
    ["'a'", ["reached"]],
    ["1", []],
    ["m0", []],
  ]) {
    write("code.txt", code);
    expect(await checked()).toEqual(errors);
  }
});

test("a file that a command in a method writes is read anew", async () => {
  const base = 'def read : Nil; {{ read_file("made.txt").id }}; end';
  const { write, checked } = project(base, "make; read", "def make; end");
  write("made.txt", "1");
  await checked();
  write("edited.cr", 'def make; {% system("cp code.txt made.txt") %}; end');
  for (const code of ["guard", "1", "guard"]) {
    write("code.txt", code);
    expect(await checked()).toEqual(code === "guard" ? ["reached"] : []);
  }
});

test("a macro that passes over the instances among subclasses keeps the archive", async () => {
  const novelty = watchNovelty();
  const last = "def m200; {{ A.all_subclasses.select(&.abstract?).size }}; end";
  const { write, checked } = project(`class A; end; class G(T) < A; end\n${chain("m")}${last}`, "G(Char).new; m0", "");
  await checked();
  write("edited.cr", "1");
  expect(await checked()).toEqual([]);
  expect(novelty()).toBeLessThan(0.05);
});

test("an uncalled method is shown the same lists, whatever was kept", async () => {
  const base = "class A; def tag; {{ @type }}; end; end; class B < A; end; class G(T) < A; end";
  const edited = "def never; {{ B.methods.map(&.name.stringify) + A.subclasses.map(&.stringify) }}; end";
  const { checked, session, options } = project(base, "def run : Nil; B.new.as(A).tag; G(Char).new; end; run", edited);
  await checked();
  const fresh = await expand("edited.cr", { ...options, main: "main.cr", cache: false });
  expect(fresh.code).toContain('["B", "G(T)"]');
  expect(await session.expand("edited.cr", { main: "main.cr" })).toEqual(fresh);
});

test("a `case` over a subclass's methods keeps the archive, and its errors are those of a fresh run", async () => {
  const novelty = watchNovelty();
  const base = `${chain("m")}def m200; end
class A; def first; 1; end; def tag; {{ @type }}; 'a'; end; end
class Reference; def twin; {{ @type }}; end; end
class B < A
def get(key)
{% begin %}
case key
{% for name in (@type.methods + A.methods).select(&.args.empty?).map(&.name.stringify).uniq.reject(&.== "initialize") %}
when {{ name }} then work({{ name.id }})
{% end %}
end
{% end %}
end
end
class String; def ===(other); true; end; end
def tagged : Nil; B.new.as(A).tag; end`;
  const { write, checked } = project(base, 'm0; tagged; B.new.get("tag")', "def work(x); end");
  await checked();
  write("edited.cr", "def work(x); x; end");
  expect(await checked()).toEqual([]);
  expect(novelty()).toBeLessThan(0.1);
  // Of two ways that are as short, the first is reported.
  write("edited.cr", "def work(x : Char); fail; end\ndef work(x : Int32); fail; end\ndef fail; guard; end");
  expect(await checked()).toEqual(["reached"]);
});

test("a check after an expansion of another file keeps the archive", async () => {
  const never = (name) => `def ${name} : Nil; skip { 1 }; end\n`;
  const { write, checked, session } = project(`def skip(&); end\n${never("a")}`, `${never("b")}a; b`, "");
  await session.expand("guards.cr", { main: "main.cr" });
  const cleared = vi.spyOn(Archive.prototype, "clear");
  onTestFinished(() => cleared.mockRestore());
  write("edited.cr", `${never("c")}c`);
  expect(await checked()).toEqual([]);
  expect(cleared).not.toHaveBeenCalled();
});

test("a new small program starts from the methods of another, and takes none of that one's own", async () => {
  vi.stubEnv("CRYSTAL_MACRO_CACHE_DIR", scratch());
  const loaded = vi.spyOn(Archive, "fromBytes");
  onTestFinished(() => {
    loaded.mockRestore();
    vi.unstubAllEnvs();
  });
  const stdlib = smallLibrary();
  const errorsOf = async (made) => {
    const cwd = scratch({ "main.cr": `${guards}def make; ${made}; end\ntake([make].first)` });
    return (await check("main.cr", { cwd, stdlib })).diagnostics.map(({ message }) => message);
  };
  expect([await errorsOf("1"), loaded.mock.calls.length]).toEqual([[], 0]);
  expect([await errorsOf("'a'"), loaded.mock.calls.length]).toEqual([["reached"], 1]);
});
