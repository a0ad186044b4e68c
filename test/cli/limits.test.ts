import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { run } from "./run.js";

const nested = (count: number, open: string, close: string) => `${open.repeat(count)}1${close.repeat(count)}\n`;

test.each([
  ["100,000 nested brackets", nested(100_000, "[", "]")],
  ["a loop to two billion", "{% for i in 1..2_000_000_000 %}{% end %}"],
  ["a string doubled sixty times", '{% s = "ab"; (1..60).each { s = s + s } %}'],
  ["a macro that calls itself", "macro again\n  again\nend\nagain\n"],
])("%s is refused in a 1 GB heap, and the limit is named", (_, input) => {
  const { status, stdout } = run(scratch(), "check - --format short", { input });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^<stdin>:\d+:\d+: error: .*limit.*\n$/);
});

test.each([
  ["200 nested brackets", nested(200, "[", "]")],
  ["60 nested blocks", `def f\n  yield\nend\n${nested(60, "f { ", " }")}`],
  ["a sum of 5,000 terms", `${"1 + ".repeat(4999)}1\n`],
])("%s is within the limits", (_, input) => {
  expect(run(scratch(), "expand -", { input })).toEqual({ status: 0, stdout: input, stderr: "" });
});

test("a program that needs more than Node's stack still expands", () => {
  const input = `{{ ${"1 + ".repeat(19_999)}1 }}\n`;
  expect(run(scratch(), "expand -", { input })).toEqual({ status: 0, stdout: "20000\n", stderr: "" });
});

test("a sum of 5,000 terms passes through a macro", () => {
  const input = `macro same(x)\n  {{ x }}\nend\nsame(${"1 + ".repeat(4999)}1)\n`;
  const { status, stdout } = run(scratch(), "expand -", { input });
  expect([status, stdout.split("+").length]).toEqual([0, 5000]);
});
