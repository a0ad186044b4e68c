import { expect, test } from "vitest";
import { isUndecided, runInline, TopLevelRaise } from "../../src/macro/index.js";
import { reader } from "../../src/macro/run/method-table.js";
import { contextOf } from "../../src/program/expansion/expander.js";
import { parseSource } from "../../src/syntax/parse.js";
import { declared } from "../program/helpers.js";

function run(program, text, undo?) {
  const { topLevel } = program.types;
  const context = contextOf({ program, self: topLevel, lookup: topLevel, locals: () => [], undo }, topLevel, true);
  return runInline(parseSource({ file: "/project/main.cr", text }), context);
}

function thrownBy(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

test("a run for display has no lasting effect", () => {
  const program = declared("LIST = [1]\nTABLE = {a: 1}");
  const undo = [];
  const changes = 'LIST << 2; LIST[0] = 3; TABLE[:b] = 2; puts 1; warning "w"';
  expect(run(program, `{% begin %}{% ${changes} %}{{ LIST }}{% end %}`, undo).text).toBe("[3, 2]");
  for (const step of undo.reverse()) step();
  expect(run(program, "{{ [LIST, TABLE] }}").text).toBe("[[1], {a: 1}]");
  expect([program.output, program.findings]).toEqual([[], []]);
});

test("a run for display starts no command", () => {
  expect(isUndecided(thrownBy(() => run(declared(""), "{{ `date` }}", [])))).toBe(true);
});

test("only a raise without a place of its own blames the caller", () => {
  const program = declared("A = 1");
  expect(thrownBy(() => run(program, '{% raise "no" %}'))).toBeInstanceOf(TopLevelRaise);
  const onNode = thrownBy(() => run(program, '{% A.raise "no" %}'));
  expect([onNode.code, onNode instanceof TopLevelRaise]).toEqual(["macro-raise", false]);
});

test("marks tell template, pasted and computed text apart", () => {
  const { text, marks } = run(declared("A = 12"), "{% begin %}f({{ A }}, {{ 1 + 2 }}){% end %}");
  const pieces = marks.map(({ kind, start, end, span }) => [
    kind,
    text.slice(start, end),
    span.source.text.slice(span.start, span.end),
  ]);
  expect(pieces).toEqual([
    ["template", "f(", "f("],
    ["pasted", "12", "12"],
    ["template", ", ", ", "],
    ["computed", "3", "{{ 1 + 2 }}"],
    ["template", ")", ")"],
  ]);
});

test("flag? gives the last value of a flag", () => {
  const program = declared("");
  for (const flag of ["fast", "level=1", "level=2"]) program.settings.flags.add(flag);
  expect(run(program, "{{ [flag?(:fast), flag?(:level), flag?(:lev)] }}").text).toBe('[true, "2", false]');
});

test("an extension adds methods to the kinds that it names", () => {
  const macroMethods = [
    { title: "", kinds: ["StringLiteral"], methods: { twice: reader("", ({ value }) => value + value) } },
  ];
  const program = { ...declared(""), extensions: [{ name: "twice", macroMethods }] };
  expect(run(program, '{{ "a".twice }}').text).toBe('"aa"');
  expect(thrownBy(() => run(program, "{{ 1.twice }}")).code).toBe("unknown-macro-method");
});
