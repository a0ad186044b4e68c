import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { run, shell } from "./run.js";

describe("CRYSTAL_OPTS", () => {
  const flags = "{% p [flag?(:debug), flag?(:release), flag?(:static), flag?(:a), flag?(:win32)] %}";

  test.each([
    ["", "[true, false, false, false, false]"],
    ["--no-debug --release -D 'a=b c'", '[false, true, false, "b c", false]'],
    ["-O3 --single-module --static --threads 2", "[true, true, true, false, false]"],
    ["--target=x86_64-windows-msvc -Da", "[true, false, false, true, true]"],
  ])("%j sets the flags", (CRYSTAL_OPTS, printed) => {
    expect(run(scratch({ "a.cr": flags }), "check a.cr", { env: { CRYSTAL_OPTS } }).stderr).toBe(`${printed}\n`);
  });

  test.each(["-D 'a", "a.cr", "-D", "--prelude=none"])("%j is refused by name", (CRYSTAL_OPTS) => {
    const { status, stderr } = run(scratch({ "a.cr": "" }), "check a.cr", { env: { CRYSTAL_OPTS } });
    expect([status, stderr]).toEqual([2, expect.stringContaining("CRYSTAL_OPTS")]);
  });

  test("chooses the prelude, and fails on the compiler's warnings", () => {
    const cwd = scratch({ "a.cr": "{% warning OWN %}", "own.cr": 'OWN = "careful"' });
    const check = (CRYSTAL_OPTS: string) => run(cwd, "check a.cr --format short", { env: { CRYSTAL_OPTS } });
    expect(check("--prelude ./own")).toMatchObject({ status: 0, stdout: "a.cr:1:4: warning: careful\n" });
    expect(check("--prelude ./own --error-on-warnings").status).toBe(1);
  });
});

test("lib is searched only where CRYSTAL_PATH names it", () => {
  const cwd = scratch({ "a.cr": 'require "s"', "lib/s/src/s.cr": "" });
  expect(run(cwd, "check a.cr").status).toBe(0);
  expect(run(cwd, "check a.cr", { env: { CRYSTAL_PATH: resolve("dist/prelude") } }).status).toBe(1);
});

test("commands and read_file start from the working folder", () => {
  const cwd = scratch({
    "shard.yml": "name: a",
    word: "outer",
    "demo/word": "inner",
    "demo/a.cr": '{% p read_file("word"), `cat word` %}',
  });
  expect(run(join(cwd, "demo"), "check a.cr").stderr).toBe('"inner"\ninner\n');
});

test("a command runs once, however many programs share it, and its standard error is passed on", () => {
  const targets = "targets: {a: {main: a.cr}, b: {main: b.cr}}";
  const shared = "{% `echo x >> log; echo careful >&2` %}";
  const cwd = scratch({ "shard.yml": targets, "a.cr": 'require "./c"', "b.cr": 'require "./c"', "c.cr": shared });
  expect(run(cwd, "check").stderr).toContain("careful");
  expect(readFileSync(join(cwd, "log"), "utf8")).toBe("x\n");
});

test("bytes that are not UTF-8 come through read_file, commands and the environment", () => {
  const code = '{{ read_file("data") }}\n{{ `cat data`.stringify }}\n{{ env("DATA") }}\n';
  const cwd = scratch({ data: Buffer.from("a\xff", "latin1"), "a.cr": code });
  expect(shell(cwd, "DATA=$(cat data) $TOOL expand a.cr").stdout).toBe('"a\\xFF"\n'.repeat(3));
});

test("the search for specs follows no link to a folder", () => {
  const cwd = scratch({
    "shard.yml": "name: a",
    "src/a.cr": "",
    "spec/.keep": "",
    "other/b_spec.cr": '{% raise "read" %}',
  });
  symlinkSync("../other", join(cwd, "spec/linked"));
  expect(run(cwd, "check").status).toBe(0);
});

test.each([
  ["GitHub's workspace", {}, true],
  ["a checkout", { ".git/HEAD": "" }, false],
])("annotations name files from the root of %s", (_, files, inWorkspace) => {
  const folder = scratch({ ...files, "server/a.cr": '{% raise "no" %}' });
  const env = inWorkspace ? { GITHUB_WORKSPACE: folder } : {};
  expect(run(join(folder, "server"), "check a.cr --format github", { env }).stdout).toContain("file=server/a.cr,");
  expect(run(join(folder, "server"), "check a.cr --format sarif", { env }).stdout).toContain('"uri": "server/a.cr"');
});

test("a `run` program is built with the flags, and again when a file that it embeds changes", () => {
  const generator = 'print {{ read_file("word") + flag?(:pg).stringify }}.inspect';
  const cwd = scratch({ word: "old", "gen.cr": generator, "a.cr": '{{ run("./gen") }}\n' });
  const env = { CRYSTAL_PATH: "", HOME: process.env.HOME };
  expect(run(cwd, "expand a.cr -D pg", { env }).stdout).toBe('"oldtrue"\n');
  writeFileSync(join(cwd, "word"), "new");
  expect(run(cwd, "expand a.cr -D pg", { env }).stdout).toBe('"newtrue"\n');
});

test('".." in a path of macro code leads out of what a link leads to, and through nothing that is missing', () => {
  const code =
    '{% p read_file("link/../word"), file_exists?("none/../word"), file_exists?("word/"), file_exists?("./real/in/../..//word") %}';
  const cwd = scratch({ word: "near", "real/word": "far", "real/in/.keep": "", "a.cr": code });
  symlinkSync("real/in", join(cwd, "link"));
  expect(run(cwd, "check a.cr").stderr).toBe('"far"\nfalse\nfalse\ntrue\n');
});
