import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { evaluated } from "./helpers.js";

const POINT = `
  class Point(T)
    @tags : Array(T)?
    def self.origin; end
    def initialize(@tags, scale); end
    def self.unit; end
  end`;

const SHAPE = "map { |m| {m.name, m.visibility, m.args} }";

async function inMethod(expression, before) {
  const source = `${before}\ndef probe\n{% p ${expression} %}\nend\nprobe`;
  return (await check("main.cr", { source, stdlib: "builtin" })).output.trim();
}

test("a class has allocate, and a new for each initialize", () => {
  expect(evaluated("Point.class.methods.map(&.name)", POINT)).toBe("[allocate, origin, new, unit]");
});

test("while types are declared, initialize is as it was written", () => {
  expect(evaluated(`Point.methods.${SHAPE}`, POINT)).toBe("[{initialize, :public, [tags, scale]}]");
});

test("in a method, initialize is protected and its variables' types show", async () => {
  const expected = "[{initialize, :protected, [tags : ::Nil | ::Array(T), scale]}]";
  expect(await inMethod(`Point.methods.${SHAPE}`, POINT)).toBe(expected);
});

test("a struct without initialize gets one after the declarations", async () => {
  const expression = "Unit.class.has_method?(:new)";
  expect([evaluated(expression, "struct Unit; end"), await inMethod(expression, "struct Unit; end")]).toEqual([
    "false",
    "true",
  ]);
});
