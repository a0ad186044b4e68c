import { expect, test } from "vitest";
import { Trees } from "../../src/cache/trees.js";
import { declareFiles, finishDeclarations, resumeDeclaring } from "../../src/program/declare/index.js";
import { mark, rollBack } from "../../src/program/model/marks.js";
import { emptyProgram } from "./helpers.js";

const shared = `
  annotation Tag; end
  LIST = [1]
  TABLE = {a: 1}
  alias Later = Array(Child)
  module Mixin; macro included; {% LIST << @type.name %}; end; end
  @[Tag([1])]
  class Base
    macro inherited; {% TABLE[:a] = @type.name; TABLE[@type.name] = 1 %}; end
    def run(x); end
    @[Tag]
    @size : Int32?
  end
  macro fresh; %name = 1; end
  macro finished
    {% p LIST, TABLE, Base.subclasses, Base.methods, Base.ancestors, Mixin.includers, Base.annotation(Tag) %}
  end`;

const busy = `
  require "./missing"
  private class Hidden; end
  class Child < Base; include Mixin; end
  class Base; include Mixin; def run(x); 2; end; def run(x : Later | Nil); end; macro inherited; end; end
  enum Color; Red; end
  lib C; struct Point; x : Int32; end; end
  macro fresh; %other = 2; end
  fresh
  local = 1
  {% LIST.unshift(0); LIST[1] = 5; Base.annotation(Tag)[0].clear; p Later.class, Hash(Base, Child?) %}
  {% raise "no" %}`;

/** All that can be reached from a program, but for memos and the journal. */
function contentOf(program) {
  const seen = new Map();
  const skipped = ["journal", "revision", "parents", "ancestors", "host", "nameMemo", "variableMemo", "parts"];
  const copy = (value) => {
    if (typeof value !== "object" || value === null) return typeof value === "function" ? "function" : value;
    if (seen.has(value)) return `#${seen.get(value)}`;
    seen.set(value, seen.size);
    if (Symbol.iterator in value) return [...value].map(copy);
    const keys = Object.keys(value).filter((key) => !skipped.includes(key) && value[key] !== undefined);
    return keys.sort().map((key) => [key, copy(value[key])]);
  };
  return JSON.stringify(copy(program));
}

function programOf(files, ...entries) {
  const program = emptyProgram(files);
  declareFiles(program, entries);
  finishDeclarations(program);
  return program;
}

test("rolling back leaves nothing of what was declared since the mark", () => {
  const files = { "shared.cr": shared, "busy.cr": busy, "quiet.cr": "class Child; end\nfresh" };
  const program = emptyProgram(files);
  declareFiles(program, ["/project/shared.cr"]);
  const before = contentOf(program);
  const point = mark(program);
  for (const entry of ["/project/busy.cr", "/project/quiet.cr", "/project/busy.cr"]) {
    declareFiles(program, [entry]);
    finishDeclarations(program);
    expect(contentOf(program)).toBe(contentOf(programOf(files, "/project/shared.cr", entry)));
    rollBack(program, point);
    expect(contentOf(program)).toBe(before);
  }
});

test("declaring resumes before a file that a macro's `require` names", () => {
  const files = {
    "main.cr": 'require "./shared"\n{% if true %}\nrequire "./parts/*"\n{% p 1 %}{% end %}\n{% p LIST %}',
    "shared.cr": shared,
    "parts/a.cr": "{% LIST << 2 %}",
    "parts/b.cr": busy,
    "parts/c.cr": "{% LIST << 3 %}{% skip_file %}{% LIST << 4 %}",
  };
  const edited = { ...files, "parts/b.cr": "class Child < Base; end" };
  const program = emptyProgram(files);
  const marks = new Map();
  declareFiles(program, ["/project/main.cr"], (path) => marks.set(path, mark(program)));
  finishDeclarations(program);

  rollBack(program, marks.get("/project/parts/b.cr"));
  Object.assign(program, { host: emptyProgram(edited).host });
  resumeDeclaring(program);
  finishDeclarations(program);
  expect(contentOf(program)).toBe(contentOf(programOf(edited, "/project/main.cr")));
  expect(() => rollBack(program, marks.get("/project/parts/c.cr"))).toThrow("no such state");
});

test("a step that gives the same text again keeps its tree, and one that differs in any way does not", () => {
  const files = {
    "macros.cr": "macro inner(x)\nv = {{ x }}\nend\nmacro outer\ninner {{ N }}\nw -1\nend",
    "use.cr": "outer",
  };
  const firsts = { "one.cr": "N = 1", "moved.cr": "N = 1", "two.cr": "N = 2" };
  const program = emptyProgram({ ...files, ...firsts });
  program.trees = new Trees();
  declareFiles(program, ["/project/macros.cr"]);
  const start = mark(program);
  const treesAfter = (first) => {
    rollBack(program, start);
    declareFiles(program, [`/project/${first}`, "/project/use.cr"]);
    return program.steps.all.map(({ tree }) => tree);
  };
  const original = treesAfter("one.cr");
  const shared = (trees) => trees.map((tree, index) => tree === original[index]);
  expect(shared(treesAfter("one.cr"))).toEqual([true, true]);
  expect(shared(treesAfter("moved.cr"))).toEqual([false, false]);
  expect(treesAfter("two.cr").at(-1).value.value).toBe("2");
});

test("the same text is parsed again where a name in it has become a variable", () => {
  const definitions =
    "macro first\n{% if @top_level.has_constant?(:SET) %}w = 1{% end %}\nend\nmacro second\nw -1\nend";
  const program = emptyProgram({ "macros.cr": definitions, "set.cr": "SET = 1", "use.cr": "first\nsecond" });
  program.trees = new Trees();
  declareFiles(program, ["/project/macros.cr"]);
  const start = mark(program);
  const calledAfter = (...paths) => {
    rollBack(program, start);
    declareFiles(program, [...paths, "/project/use.cr"]);
    return program.steps.all.at(-1).tree.name;
  };
  expect([calledAfter(), calledAfter("/project/set.cr"), calledAfter()]).toEqual(["w", "-", "w"]);
});
