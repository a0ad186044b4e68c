import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { scratch } from "../support/scratch.js";

/** Each diagnostic of main.cr, as its place and then the places of its notes. */
async function places(main: string, others: Record<string, string> = {}) {
  const diagnostics = await diagnosticsOf(main, others);
  return diagnostics.map((each) => [each, ...each.notes].map(({ file, line, column }) => `${file}:${line}:${column}`));
}

async function diagnosticsOf(main: string, others: Record<string, string> = {}) {
  const cwd = scratch({ "main.cr": main, ...others });
  return (await check("main.cr", { cwd, stdlib: "builtin", cache: false })).diagnostics;
}

test("node.raise points at the argument, and notes the raise and each call, innermost first", async () => {
  const main = 'macro a(x)\n  {% x.raise "no" %}\nend\nmacro b(x)\n  a {{ x }}\nend\nb 7\n';
  expect(await places(main)).toEqual([["main.cr:7:3", "main.cr:2:8", "main.cr:5:3", "main.cr:7:1"]]);
});

test("a fault in a macro's code is reported once, however often the macro is called", async () => {
  expect(await places("macro a\n  {{ 1.nope }}\nend\na\na\n")).toEqual([["main.cr:2:8", "main.cr:4:1"]]);
});

test("each use that reaches a raise through a helper is reported", async () => {
  const found = await places('macro a\n  {% raise "no" %}\nend\nmacro b\n  a\nend\nb\nb\n');
  expect(found.map((each) => each.at(-1))).toEqual(["main.cr:7:1", "main.cr:8:1"]);
});

test("diagnostics come in order of place, not of discovery", async () => {
  const found = await places("def f\n  {{ 1.nope }}\nend\nf\n{{ 2.nope }}\n");
  expect(found.map(([place]) => place)).toEqual(["main.cr:2:8", "main.cr:5:6"]);
});

test("a fault inside a shard points at the user's call, and notes the shard's line first", async () => {
  const shard = { "lib/dep/src/dep.cr": "macro a\n  {{ 1.nope }}\nend\nmacro b\n  a\nend\n" };
  expect(await places('require "dep"\nb\n', shard)).toEqual([
    ["main.cr:2:1", "lib/dep/src/dep.cr:2:8", "lib/dep/src/dep.cr:5:3"],
  ]);
});

describe("generated text that does not parse", () => {
  test("points at the call, and shows the generated lines", async () => {
    const [error] = await diagnosticsOf("macro a(x)\n  y = {{ x }}\n  y = )\nend\na 1\n");
    expect(error).toMatchObject({ code: "syntax-error", line: 5, column: 1, notes: [{ line: 3 }] });
    expect(error.notes[0].message).toContain("  1    y = 1\n> 2    y = )");
  });

  test("points at an argument that is at fault", async () => {
    expect((await places("macro a(x)\n  class {{ x }}\n  end\nend\na 12\n"))[0][0]).toBe("main.cr:5:3");
  });
});

test.each([
  ["an unclosed tag", "a\n <%= 1", "t.ecr:2:2"],
  ["a syntax error", "a\n<%= 1 + ] %>", "t.ecr:2:9"],
  ["a macro's fault", "a\n<% {{ 1.nope }} %>", "t.ecr:2:9"],
])("%s in a template points into the template", async (_, template, place) => {
  const found = await places('io = [] of String\n{{ run("ecr/process", "t.ecr", "io") }}\n', { "t.ecr": template });
  expect(found.map(([first]) => first)).toEqual([place]);
});

test("an uncalled method that fails is warned of once, not for each type that has it", async () => {
  const helper = 'macro g\n  {% parse_type("No#{@type}").resolve %}\nend\n';
  const hook = "class A\n  macro inherited\n    def f\n      g\n    end\n  end\nend\n";
  const found = await diagnosticsOf(`${helper}${hook}class B < A; end\nclass C < A; end\n`);
  expect(found).toMatchObject([{ code: "fails-if-called" }]);
});
