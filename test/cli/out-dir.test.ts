import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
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
