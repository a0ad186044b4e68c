import { expect, test } from "vitest";
import { expand } from "../../src/index.js";
import { hasCompiler } from "../support/programs.js";
import { scratch } from "../support/scratch.js";
import { withPreview } from "./helpers.js";

const { code, errors, result, runProgram } = withPreview("enum-overloads");
const abc = "enum E; A; B; C; end\n";

test.skipIf(!hasCompiler)("merged methods behave as their overloads say", async () => {
  expect((await runProgram()).join("|")).toBe(
    'Rock true|Paper false|rock|ann Scissors|nil|-1|1|["rock", "done", "done"]|01-1-5|1|2|ROCK|plain|  Rock|11|P|' +
      "champion ann Paper|rock|read|other|rock Int32|any Paper|any text|OFF|HI",
  );
});

test("the most specific comes first, whatever the order", async () => {
  expect(await code(`${abc}def f(e : E)\n  0\nend\n\ndef f(e : E::B)\n  1\nend\n`)).toBe(
    `${abc}\ndef f(e : E)\n  case e\n  in E::B\n    1\n  in E\n    0\n  end\nend\n`,
  );
});

test("a later overload for the same members replaces the earlier", async () => {
  const merged = await code(`${abc}def f(e : E::A); :old; end\ndef f(e : E); end\ndef f(e : E::A); :new; end`);
  expect([merged.includes(":old"), merged.includes(":new")]).toEqual([false, true]);
});

test("overloads for other types, and methods with no such parameter, stay as written", async () => {
  const others = "def f(e : String); 1; end\ndef g(e : E); 2; end\n";
  expect(await code(`${abc}${others}def f(e : E::A); end\ndef f(e : E); end`)).toContain(others);
});

test("macro code in a body is expanded, and its errors point where it was written", async () => {
  expect(await code(`${abc}def f(e : E::A)\n  {{1 + 2}} + __LINE__\nend\ndef f(e : E)\nend\nf(:a)`)).toContain("3 + 3");
  expect(await errors(`${abc}def f(e : E)\nend\ndef f(e : E::A)\n  {{1.nope}}\nend\nf(:a)`)).toEqual([
    expect.stringMatching(/^5:7 /),
  ]);
});

test("overloads in several files merge in the file whose private names they need", async () => {
  const cwd = scratch({
    "main.cr": `${abc}class K\n  def f(e : E::A)\n    1\n  end\nend\nrequire "./more"\n`,
    "more.cr": "private SECRET = 2\n\nclass K\n  def f(e : E)\n    SECRET\n  end\nend\n",
  });
  const { files, diagnostics } = await expand("main.cr", {
    cwd,
    stdlib: "builtin",
    project: true,
    preview: ["enum-overloads"],
  });
  expect(diagnostics).toEqual([]);
  expect(files.map((file) => [file.path, file.code.match(/def f|in E\S*/g)])).toEqual([
    ["main.cr", null],
    ["more.cr", ["def f", "in E::A", "in E"]],
  ]);
});

test.each([
  ["def f(e : E::A); end", "do not cover E::B, E::C."],
  ["def f(on : true); end", "do not cover false."],
  [
    "def f(e : E::A, on : Bool); end\ndef f(e : E, on : true); end\ndef f(e : E::A, on : true); end",
    "(E::B, false), (E::C, false).",
  ],
  [
    "def f(e : E::A, on : Bool); end\ndef f(e : E, on : true); end\ndef f(e : E, on : Bool); end",
    "ambiguous for (E::A, true)",
  ],
  ["def f(e : E::A, n : Int32); end\ndef f(e : E, n : String); end", "do not cover E::B, E::C."],
  ["def f(e : E::A, n = 1); end\ndef f(e : E, n); end", "a default in all of them or in none"],
  ["def f(e : E::A); previous_def; end\ndef f(e : E); end", "previous_def"],
  ["def f(g : G::X); end\ndef f(g : G::Y); end\n@[Flags]\nenum G; X; Y; end", "a fallback must take the whole of G"],
])("%j is an error at the first name", async (source, part) => {
  const found = await errors(abc + source);
  expect(found).toEqual([expect.stringContaining(part)]);
  expect(found[0]).toMatch(/^2:5 /);
});

test("an ambiguity shows both overloads", async () => {
  const source = `${abc}def f(a : E, b : E); end\ndef f(a : E::A, b : E); end\ndef f(a : E, b : E::B); end`;
  expect((await result(source)).diagnostics[0].notes.map(({ line }) => line)).toEqual([3, 4]);
});

test("overloads must agree on visibility", async () => {
  expect(await errors("class K\ndef f(on : true); end\nprivate def f(on : false); end\nend")).toEqual([
    expect.stringContaining("the same visibility"),
  ]);
});

test("a long list of gaps is cut, and too many combinations are refused", async () => {
  const overload = (count: number) =>
    `def f(${Array.from({ length: count }, (_, n) => `a${n} : true`).join(", ")}); end`;
  expect(await errors(overload(6))).toEqual([expect.stringContaining(" and more.")]);
  expect(await errors(overload(40))).toEqual([expect.stringContaining("more than 100,000 combinations")]);
});
