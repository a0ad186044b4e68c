import { expect, test } from "vitest";
import { check } from "../../src/index.js";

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
