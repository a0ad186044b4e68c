// Each example expands to the text in examples/expanded/, and that text runs. `vitest -u` writes the texts anew.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expand } from "../src/index.js";
import { crystalRun, hasCompiler } from "./support/programs.js";

const outputs = {
  accessors: 'true\n["garden"]\nEstimate(@hours=3, @spare=1)\n',
  commands: '["build", "clean_up"]\ncleaning\n',
  "csv-rows": "ada,***\n12,4\n",
  "state-machine": "false\n",
  "previews/annotation-classes": "false\n",
  "previews/enum-overloads": "go, with care\nstop at Red\n",
  "previews/expressions": "1. boil\n1. boil\n2. pour\n",
  "previews/with-location": "HELLO\n",
};

function expandExample(name: string) {
  const preview = name.startsWith("previews/") ? [name.slice("previews/".length)] : [];
  return expand(`examples/${name}.cr`, { stdlib: "builtin", preview });
}

describe.each(Object.entries(outputs))("%s", (name, output) => {
  test("expands as recorded", async () => {
    const { code, diagnostics } = await expandExample(name);
    expect(diagnostics).toEqual([]);
    await expect(code.replaceAll(`${process.cwd()}/`, "")).toMatchFileSnapshot(`../examples/expanded/${name}.cr`);
  });

  test.skipIf(!hasCompiler)("runs once expanded", async () => {
    expect(crystalRun((await expandExample(name)).code)).toBe(output);
  });
});

test("bad-setting gives one error, at the argument that was written wrong", async () => {
  const { diagnostics } = await expandExample("bad-setting");
  expect(diagnostics).toMatchObject([{ severity: "error", message: "give this setting a type, as in `port : Int32`" }]);
  const [{ line, column }] = diagnostics;
  expect(
    readFileSync("examples/bad-setting.cr", "utf8")
      .split("\n")
      [line - 1].slice(column - 1),
  ).toBe("port = 8080");
});

test("no example is left untested", () => {
  const files = readdirSync("examples", { recursive: true, encoding: "utf8" });
  const names = files.filter((file) => file.endsWith(".cr") && !/^(expanded|bounded)/.test(file));
  expect(names.sort()).toEqual([...Object.keys(outputs), "bad-setting"].map((name) => `${name}.cr`).sort());
});
