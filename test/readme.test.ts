import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { check, expand } from "../src/index.js";
import { hasCompiler } from "./support/programs.js";

const readme = readFileSync("README.md", "utf8");
const [input, output] = [...readme.matchAll(/```crystal\n(.*?)```/gs)].map(([, code]) => code);
const run = (source) => expand("shapes.cr", { source, stdlib: "builtin", main: "shapes.cr" });

test("the README's example gives the output that it shows", async () => {
  expect((await run(input)).code).toBe(output);
});

async function errorIn(name, source, stdlib) {
  const [{ line, column, message, code }] = (await check(name, { source, stdlib, main: name })).diagnostics;
  return `${name}:${line}:${column}: error: ${message} [${code}]`;
}

test("the README's errors are those that it shows", async () => {
  expect(readme).toContain(await errorIn("shapes.cr", `${input}Square.new.size = 2\n`, "builtin"));
  const { diagnostics } = await run(input.replace("sides 4", "sides 2"));
  expect(diagnostics).toMatchObject([{ line: 10, column: 9, message: "too few sides" }]);
});

test.skipIf(!hasCompiler)("the three mistakes in the manual give the errors that it shows", async () => {
  const page = readFileSync("docs/checking.md", "utf8");
  const examples = [...page.matchAll(/in `(\w+\.cr)`:\n\n```crystal\n(.*?)```\n\n```\n(.*?)\n/gs)];
  expect(examples).toHaveLength(3);
  for (const [, name, source, error] of examples) expect(await errorIn(name, source, undefined)).toBe(error);
});

test.each(["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)])(
  "each link in %s leads to a file",
  (page) => {
    const targets = [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]+\.\w+)(?:#[\w-]*)?\)/g)].map(
      ([, target]) => target,
    );
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  },
);
