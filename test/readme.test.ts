import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { expand } from "../src/index.js";

const readme = readFileSync("README.md", "utf8");
const [input, output] = [...readme.matchAll(/```crystal\n(.*?)```/gs)].map(([, code]) => code);
const run = (source) => expand("shapes.cr", { source, stdlib: "builtin", main: "shapes.cr" });

test("the README's example gives the output that it shows", async () => {
  expect((await run(input)).code).toBe(output);
});

test("the README's error is at the places that it shows", async () => {
  const [{ file, line, column, message, code, notes }] = (await run(input.replace("sides 4", "sides 2"))).diagnostics;
  expect(readme).toContain(`${file}:${line}:${column}: error: ${message} [${code}]`);
  expect(notes).toHaveLength(2);
  for (const note of notes) expect(readme).toContain(`${note.file}:${note.line}:${note.column}: note: ${note.message}`);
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
