import { expect, test } from "vitest";
import { copyIntoSubtype } from "../../src/program/declare/methods.js";
import { constructorsOf } from "../../src/program/lookup/constructors.js";
import { methodsSeenIn } from "../../src/program/reflection/methods.js";
import { typeName } from "../../src/program/types/name.js";
import { declared } from "./helpers.js";

function constructors(source) {
  const program = declared(source);
  return constructorsOf(program, program.types.topLevel.names.get("It")).map(
    ({ kind, method, owner }) => `${kind} ${typeName(owner)}(${method?.def.args.map(({ name }) => name) ?? ""})`,
  );
}

test.each([
  ["class It; end", ["default Reference()"]],
  ["struct It; end", ["default It()"]],
  ["class It(T); end", ["default It(T)()"]],
  [
    "class A; def initialize(a); end; end; class It < A; def self.new(b, c); end; end",
    ["written It(b,c)", "initialize A(a)"],
  ],
  ["class A; def self.new(a); end; end; class It < A; def initialize(b); end; end", ["initialize It(b)"]],
  [
    "class It; def self.new(a); end; def initialize(b); end; def self.new(c : Nil); end; end",
    ["written It(c)", "initialize It(b)"],
  ],
  ["class A(T); def initialize(a); end; end; class It < A(Nil); end", ["initialize A(Nil)(a)"]],
  ["module M; def initialize(a); end; end; class It; include M; end", ["initialize M(a)"]],
])("the overloads of `new` in %s", (source, expected) => {
  expect(constructors(source)).toEqual(expected);
});

test("a method that was copied into a subtype is among its methods, once", () => {
  const program = declared("class A; def name; {{ @type }}; end; end; class B < A; def own; end; end");
  const [base, subtype] = ["A", "B"].map((name) => program.types.topLevel.names.get(name));
  for (const _ of [1, 2]) copyIntoSubtype(program, subtype, base.instanceSide.declared[0]);
  expect(methodsSeenIn(program, subtype).map(({ name }) => name)).toEqual(["own", "name"]);
});
