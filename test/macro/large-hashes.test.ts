import { expect, test } from "vitest";
import { printed } from "../program/helpers.js";

const filled = (count) => `H = {} of String => Int32\n{% for n in 1..${count} %}{% H["k#{n}"] = n %}{% end %}\n`;

test("a hash of 50,000 keys is filled within the step limit", () => {
  expect(printed(`${filled(50000)}{% H["k7"] = 0; puts H.size, H["k7"], H["k49999"], H["none"] %}`)).toEqual([
    "50000",
    "0",
    "49999",
    "nil",
  ]);
});

test("keys are found at their new places after the hash is cleared and filled again", () => {
  const again = '{% H["k1"]; H.clear %}\n{% for n in 1..60 %}{% H["k#{61 - n}"] = n %}{% end %}\n';
  expect(printed(`${filled(50)}${again}{% puts H["k1"], H.size %}`)).toEqual(["60", "60"]);
});
