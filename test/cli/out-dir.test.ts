import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { run } from "./run.js";

const main = 'require "dep"\nputs answer\n';

/** A project whose one shard is linked from outside it. */
function project(): string {
  const folder = scratch({
    "app/shard.yml": "name: app",
    "app/src/app.cr": main,
    "app/data/words.txt": "word",
    "app/.env": "SECRET=1",
    "app/lib/unused/shard.yml": "name: unused",
    "dep/shard.yml": "name: dep",
    "dep/src/dep.cr": "macro answer\n  42\nend\n",
  });
  symlinkSync("../../dep", join(folder, "app/lib/dep"));
  return join(folder, "app");
}

const filesIn = (folder: string) =>
  (readdirSync(folder, { recursive: true }) as string[]).filter((name) => statSync(join(folder, name)).isFile()).sort();

test("mirrors the project, its shards and their other files, and may be run again", () => {
  const cwd = project();
  expect(run(cwd, "expand --out-dir first").status).toBe(0);
  expect(run(cwd, "expand --out-dir out").status).toBe(0);
  expect(run(cwd, "expand src/app.cr --out-dir out")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(filesIn(join(cwd, "out"))).toEqual([
    ".crystal-macro-output",
    "data/words.txt",
    "lib/dep/shard.yml",
    "lib/dep/src/dep.cr",
    "shard.yml",
    "src/app.cr",
  ]);
  expect(readFileSync(join(cwd, "out/src/app.cr"), "utf8")).toBe('require "dep"\nputs 42\n');
});

test("puts a source map beside each file", () => {
  const cwd = project();
  run(cwd, "expand --out-dir out --source-map");
  const { sources } = JSON.parse(readFileSync(join(cwd, "out/src/app.cr.map"), "utf8"));
  expect(resolve(cwd, "out/src", sources[0])).toBe(join(cwd, "src/app.cr"));
});

test.each([".", "linked"])("refuses to write over a source: %s", (outDir) => {
  const cwd = project();
  mkdirSync(join(cwd, "linked"));
  symlinkSync("../src", join(cwd, "linked/src"));
  const { status, stderr } = run(cwd, `expand --out-dir ${outDir}`);
  expect([status, readFileSync(join(cwd, "src/app.cr"), "utf8")]).toEqual([2, main]);
  expect(stderr).toContain("a source of the program");
  expect(existsSync(join(cwd, outDir, ".crystal-macro-output"))).toBe(false);
});

test("refuses to write over files that it did not write", () => {
  const cwd = scratch({ "a.cr": "1\n", "other/a.cr": "mine\n" });
  expect(run(cwd, "expand a.cr --out-dir other").status).toBe(2);
  expect(readFileSync(join(cwd, "other/a.cr"), "utf8")).toBe("mine\n");
});

test("keeps a required file from above the folder inside the mirror", () => {
  const folder = scratch({ "app/a.cr": 'require "../b"\n', "b.cr": "{{ 1 }}\n" });
  run(join(folder, "app"), "expand a.cr --out-dir out");
  expect(filesIn(join(folder, "app/out"))).toEqual([".crystal-macro-output", "app/a.cr", "b.cr"]);
});

const read = (cwd: string, name: string) => readFileSync(join(cwd, name), "utf8");

test("a later run leaves the user's file alone, and one that was edited", () => {
  const cwd = scratch({ "shard.yml": "name: app", "src/app.cr": "1\n", "out/NOTES": "mine" });
  expect(run(cwd, "expand --out-dir out").status).toBe(0);
  writeFileSync(join(cwd, "NOTES"), "the project's");
  expect(run(cwd, "expand --out-dir out").stderr).toContain("out/NOTES, which no earlier run wrote");
  rmSync(join(cwd, "NOTES"));
  writeFileSync(join(cwd, "out/src/app.cr"), "edited");
  expect(run(cwd, "expand --out-dir out").stderr).toContain("out/src/app.cr, which was changed");
  expect([read(cwd, "out/NOTES"), read(cwd, "out/src/app.cr")]).toEqual(["mine", "edited"]);
});

test.each([
  ["a broken link", (cwd: string) => symlinkSync("nowhere", join(cwd, "out/shard.yml"))],
  ["a link to a folder", (cwd: string) => symlinkSync("../.elsewhere", join(cwd, "out/src"))],
  ["a file for a folder", (cwd: string) => writeFileSync(join(cwd, "out/src"), "mine")],
  ["a file with the record's name", (cwd: string) => writeFileSync(join(cwd, "out/.crystal-macro-output"), "mine")],
])("writes nothing if %s is in the way", (_, obstruct) => {
  const cwd = scratch({ "shard.yml": "name: app", "src/app.cr": "1\n", ".elsewhere/.keep": "" });
  mkdirSync(join(cwd, "out"));
  obstruct(cwd);
  expect(run(cwd, "expand --out-dir out").status).toBe(2);
  expect([readdirSync(join(cwd, "out")).length, readdirSync(join(cwd, ".elsewhere"))]).toEqual([1, [".keep"]]);
});

test("removes its own file once the source is gone, but no edited one, and none of another program", () => {
  const sources = { "src/app.cr": 'require "./parts/*"\n', "src/parts/a.cr": "", "src/parts/b.cr": "", "tool.cr": "" };
  const cwd = scratch({ "shard.yml": "name: app", ...sources });
  run(cwd, "expand tool.cr --out-dir out");
  run(cwd, "expand --out-dir out --source-map");
  writeFileSync(join(cwd, "out/src/parts/b.cr"), "edited");
  for (const name of ["a.cr", "b.cr"]) rmSync(join(cwd, "src/parts", name));
  expect(run(cwd, "expand --out-dir out").status).toBe(0);
  expect(filesIn(join(cwd, "out")).slice(1)).toEqual(["shard.yml", "src/app.cr", "src/parts/b.cr", "tool.cr"]);
});

test("keeps a globbed folder that holds no Crystal file, outside a project too", () => {
  const cwd = scratch({ "a.cr": 'require "./plugins/**"\n', "plugins/README": "" });
  run(cwd, "expand a.cr --out-dir out");
  expect(run(cwd, "check out/a.cr")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("copies the program that macro code which stays will run, with what it requires", () => {
  const cwd = scratch({
    "shard.yml": "name: app",
    "src/app.cr": 'require "./both"\ndef later\n  {{ run("./tools/make") }}\nend\n',
    "src/both.cr": "N = {{ 1 + 1 }}\n",
    "src/tools/make.cr": 'require "json"\nrequire "dep"\nrequire "./part"\nrequire "../both"\n',
    "src/tools/part.cr": 'require "./make"\np {{ 1 }}\n',
    "src/tools/unused.cr": "",
    "lib/dep/src/dep.cr": "",
  });
  expect(run(cwd, "expand --out-dir out").status).toBe(0);
  expect(filesIn(join(cwd, "out")).slice(1)).toEqual([
    "lib/dep/src/dep.cr",
    "shard.yml",
    "src/app.cr",
    "src/both.cr",
    "src/tools/make.cr",
    "src/tools/part.cr",
  ]);
  expect(readFileSync(join(cwd, "out/src/tools/part.cr"), "utf8")).toContain("{{ 1 }}");
  expect(readFileSync(join(cwd, "out/src/both.cr"), "utf8")).toBe("N = 2\n");
});

test("takes over a folder of version 0.1.0, but not the files that the user put there", () => {
  const marker = "Written by `crystal-macro expand --out-dir`.\n";
  const old = {
    "out/.crystal-macro-output": marker,
    "out/shard.yml": "old",
    "out/src/app.cr": "old",
    "out/NOTES": "mine",
  };
  const cwd = scratch({ "shard.yml": "name: app", "src/app.cr": "{{ 1 + 1 }}\n", ...old });
  for (const [second, name] of Object.keys(old).entries()) utimesSync(join(cwd, name), 1e9 + second, 1e9 + second);
  expect(run(cwd, "expand --out-dir out").status).toBe(0);
  expect([read(cwd, "out/src/app.cr"), read(cwd, "out/shard.yml")]).toEqual(["2\n", "name: app"]);
  writeFileSync(join(cwd, "NOTES"), "the project's");
  expect([run(cwd, "expand --out-dir out").status, read(cwd, "out/NOTES")]).toEqual([2, "mine"]);
});
