import { chmodSync } from "node:fs";
import { join, relative } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createHost } from "../../src/host/node-host.js";
import { findEntries } from "../../src/host/project.js";
import { findStdlib } from "../../src/host/stdlib.js";
import { scratch } from "../support/scratch.js";

const disk = createHost({ cwd: "/" });

describe("a project's programs", () => {
  const files = {
    "shard.yml": "name: app\ntargets:\n  cli: {main: src/cli.cr}\n  gone:\n    main: src/gone.cr\n",
    "src/cli.cr": "",
    "src/app.cr": "",
    "spec/b_spec.cr": "",
    "spec/a/a_spec.cr": "",
    "spec/spec_helper.cr": "",
    "lib/dep/shard.yml": "name: dep",
  };

  test("are its targets, its main file, then its specs", () => {
    const cwd = scratch(files);
    const { root, candidates } = findEntries(disk, "app.cr", undefined, join(cwd, "src"));
    expect(root).toBe(cwd);
    expect(candidates.map((entries) => entries.map((path) => relative(cwd, path)))).toEqual([
      ["src/cli.cr"],
      ["src/app.cr"],
      ["spec/a/a_spec.cr", "spec/b_spec.cr"],
    ]);
  });

  test("give way to --main", () => {
    const cwd = scratch(files);
    expect(findEntries(disk, "src/app.cr", "x.cr", cwd).candidates).toEqual([[join(cwd, "x.cr")]]);
  });

  test("hold the files of installed shards", () => {
    const cwd = scratch(files);
    expect(findEntries(disk, "lib/dep/src/dep.cr", undefined, cwd).root).toBe(cwd);
  });

  test("cannot be found from a broken shard.yml", () => {
    expect(() => findEntries(disk, undefined, undefined, scratch({ "shard.yml": "a: [" }))).toThrow("not valid YAML");
  });
});

describe("the standard library", () => {
  beforeEach(() => {
    vi.stubEnv("CRYSTAL_PATH", undefined);
    vi.stubEnv("PATH", "");
  });
  afterEach(() => vi.unstubAllEnvs());

  test("is built in when there is no other", () => {
    expect(findStdlib(createHost({ cwd: "/p" }), undefined)).toMatchObject({ builtin: true, version: "1.21.0" });
  });

  test("comes from CRYSTAL_PATH, in its order", () => {
    const cwd = scratch({ "std/prelude.cr": "", "std/VERSION": "1.9.2\n" });
    vi.stubEnv("CRYSTAL_PATH", "lib:std:vendor");
    const searchPath = ["lib", "std", "vendor"].map((name) => join(cwd, name));
    expect(findStdlib(createHost({ cwd: cwd }), undefined)).toEqual({
      folder: searchPath[1],
      searchPath,
      version: "1.9.2",
      builtin: false,
    });
  });

  test("is found beside the compiler, without starting it", () => {
    const home = scratch({ "bin/crystal": "not a program", "share/crystal/src/prelude.cr": "" });
    vi.stubEnv("PATH", join(home, "bin"));
    expect(findStdlib(createHost({ cwd: home }), undefined).folder).toBe(join(home, "share/crystal/src"));
  });

  test("is asked of a compiler that is a shim", () => {
    const home = scratch({ "shims/crystal": "#!/bin/sh\necho lib:real", "real/prelude.cr": "" });
    chmodSync(join(home, "shims/crystal"), 0o755);
    vi.stubEnv("PATH", join(home, "shims"));
    expect(findStdlib(createHost({ cwd: home }), undefined).folder).toBe(join(home, "real"));
  });

  test("must have a prelude", () => {
    expect(() => findStdlib(createHost({ cwd: scratch() }), ".")).toThrow("it has no prelude.cr");
  });
});

test.each([
  "name: app\rversion: 1\r",
  "\ufeffname: app\r\n",
  'name: app\nauthors: [\n  "A"\n]\n',
  "--- !tagged\nname: app\nscripts: {}\nscripts: {}\n",
])("shard.yml is read as `shards` reads it: %j", (text) => {
  const cwd = scratch({ "shard.yml": text, "src/app.cr": "" });
  expect(findEntries(disk, undefined, undefined, cwd).programs).toEqual([join(cwd, "src/app.cr")]);
});
