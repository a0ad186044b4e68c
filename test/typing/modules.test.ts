import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { shown } from "./helpers.js";

const program = (hook) => `
  module Checks
    macro included; ${hook}; end
    macro listed; {{ LIST.size }}; end
    def count; listed; end
  end
  class Form; include Checks; end
  def size_of(checks : Checks); checks.count; end
  size_of(ARGV.unknown)`;

const codesOf = async (source) =>
  (await check("main.cr", { source, stdlib: "builtin" })).diagnostics
    .filter(({ severity }) => severity !== "note")
    .map(({ code }) => code);

test("a module's method may use a constant that only its includers have", async () => {
  expect(await codesOf(program("LIST = [1]"))).toEqual([]);
});

test("but it is warned of when an includer lacks the constant", async () => {
  expect(await codesOf(program("OTHER = [1]"))).toEqual(["fails-if-called"]);
});

test("a call on a module passes over an abstract generic that includes it", async () => {
  const source = `module M; end
abstract class A(T); include M; def twin; {{ @type }}.allocate; end; end
class B < A(Int32); end
class Holder; getter item : M = B.new; end
show Holder.new.item.twin`;
  expect(await shown(source, { allErrors: true })).toEqual(["B"]);
});

test("a generic module whose method wraps each includer in another comes to an end", async () => {
  const source = `module Source(T); def wrapped; Wrap(typeof(self), T).new; end; end
class Wrap(I, T); include Source(T); end
class Start; include Source(Int32); end
class Holder; getter item : Source(Int32) = Start.new; end
Holder.new.item.wrapped
show 1`;
  expect(await shown(source)).toEqual(["Int32"]);
});
