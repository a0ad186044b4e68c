import { expect, test } from "vitest";
import { didYouMean, nearMiss } from "../../src/diagnostics/suggest.js";

test.each([
  ["gettr", "getter"],
  ["szie", "size"],
  ["SIZE", "size"],
  ["customers", "Customer"],
  ["size", undefined],
  ["x", undefined],
  ["unrelated", undefined],
])("the near miss of %s is %s", (name, expected) => {
  expect(nearMiss(name, ["setter", "getter", "size", "Customer", "y"])).toBe(expected);
});

test("didYouMean is a sentence, or nothing", () => {
  expect(didYouMean("gettr", ["getter"])).toBe(" Did you mean 'getter'?");
  expect(didYouMean("gettr", [])).toBe("");
});
