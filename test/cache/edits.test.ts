// Whatever is done to a project and to its cache, a run gives what one without the cache gives.
import { existsSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { check, expand, explain } from "../../src/index.js";
import { shell } from "../cli/run.js";
import { ask, change, editableProject, question, versions } from "../support/edits.js";
import { scratch, smallLibrary } from "../support/scratch.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

const library = { check, expand, explain };

function emptyCache() {
  const cache = join(scratch(), "cache");
  vi.stubEnv("CRYSTAL_MACRO_CACHE_DIR", cache);
  const entries = (shelf = "") =>
    (existsSync(join(cache, shelf)) ? readdirSync(join(cache, shelf), { recursive: true, encoding: "utf8" }) : [])
      .map((name) => join(cache, shelf, name))
      .filter((path) => statSync(path).isFile());
  return { cache, entries };
}

const damages = {
  cut: (path) => truncateSync(path, statSync(path).size >> 1),
  removed: (path) => rmSync(path),
  flipped: (path) => {
    const bytes = readFileSync(path);
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(path, bytes);
  },
};

const action = fc.record({
  saved: fc.array(change, { maxLength: 2 }),
  renames: fc.nat(7).map((pick) => pick === 0),
  /** Files that look old are told apart by their stamps, and others by their texts. */
  isLater: fc.boolean(),
  damage: fc.option(
    fc.tuple(fc.constantFrom(...Object.keys(damages)), fc.constantFrom("answers", "declarations", "methods", "trees")),
    { freq: 2 },
  ),
  asksOther: fc.nat(3).map((pick) => pick === 0),
  isShared: fc.boolean(),
});

test("a run with the cache answers as one without", async () => {
  let snapshots = 0;
  const runs = fc.array(action, { minLength: 10, maxLength: 10 });
  const property = fc.asyncProperty(question, question, runs, async (usual, other, actions) => {
    const { entries } = emptyCache();
    const { cwd, write, rename } = editableProject();
    const stdlib = smallLibrary();
    for (const { saved, renames, isLater, damage, asksOther, isShared } of actions) {
      for (const each of saved) write(each);
      if (renames) rename();
      if (isLater) vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
      if (damage)
        entries(damage[1])
          .filter((path) => statSync(path).size > 0)
          .forEach(damages[damage[0]]);
      const run = (cache) => ask(library, asksOther ? other : usual, { cwd, stdlib, cache });
      const fresh = await run(false);
      for (const answer of await Promise.all(isShared ? [run(true), run(true)] : [run(true)]))
        expect(answer).toEqual(fresh);
      vi.useRealTimers();
    }
    snapshots += entries("declarations").length;
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 8, endOnFailure: true });
  expect(snapshots).toBeGreaterThan(0);
});

function watchedProject() {
  const project = editableProject();
  const run = async () => {
    const activities = [];
    const onProgress = (activity) => activities.push(activity);
    const result = await check("src/app.cr", { cwd: project.cwd, stdlib: "builtin", onProgress });
    expect(result).toEqual(await check("src/app.cr", { cwd: project.cwd, stdlib: "builtin", cache: false }));
    return activities;
  };
  const edit = (file, version) => project.write({ file, text: versions[file][version] });
  return { run, edit };
}

test("an unchanged program is only asked for its commands again", async () => {
  emptyCache();
  const { run, edit } = watchedProject();
  edit("src/app.cr", 1);
  await run();
  expect(await run()).toEqual(["running cat counter.txt"]);
  edit("counter.txt", 1);
  expect((await run()).filter((activity) => /^(running|expanding)/.test(activity))).toEqual([
    "running cat counter.txt",
    "expanding methods",
  ]);
});

test.each(["src/models/user.cr", "src/app.cr"])("a run resumes before %s, once that is being edited", async (file) => {
  emptyCache();
  const { run, edit } = watchedProject();
  await run();
  edit(file, 1);
  expect(await run()).toContain("reading lib/orm/src/orm.cr");
  edit(file, 0);
  expect((await run())[0]).toBe(file === "src/app.cr" ? "expanding methods" : `reading ${file}`);
  edit("lib/orm/src/orm.cr", 1);
  expect(await run()).toContain("reading lib/orm/src/orm.cr");
});

test("a run does not resume after a require that has changed", async () => {
  emptyCache();
  const { run, edit } = watchedProject();
  await run();
  for (const version of [1, 2, 3, 0]) {
    edit("src/app.cr", version);
    expect(await run()).toContain("reading src/base.cr");
  }
});

test("a run resumes before a file, although one that requires it has been edited too", async () => {
  emptyCache();
  const { run, edit } = watchedProject();
  await run();
  edit("src/models/user.cr", 1);
  await run();
  edit("src/app.cr", 1);
  expect((await run())[0]).toBe("reading src/models/user.cr");
});

test("a cache in which no entry can be put costs only time", async () => {
  const { cache, entries } = emptyCache();
  const { run, edit } = watchedProject();
  await run();
  // Unlike a lack of permission, this stops the superuser too.
  for (const shelf of ["answers", "declarations", "trees"]) {
    rmSync(join(cache, shelf), { recursive: true, force: true });
    writeFileSync(join(cache, shelf), "");
  }
  const before = entries();
  for (const version of [1, 2]) {
    edit("src/models/user.cr", version);
    expect(await run()).toContain("reading src/base.cr");
  }
  expect(entries()).toEqual(before);
});

test("a disk that fills up in the middle of an entry leaves no part of it", () => {
  const { entries } = emptyCache();
  const cwd = scratch({ "main.cr": "{% p 1 %}" });
  const run = () => shell(cwd, "ulimit -f 16; $TOOL check main.cr");
  const expected = shell(cwd, "$TOOL check main.cr --no-cache");
  expect([run(), run(), expected.status]).toEqual([expected, expected, 0]);
  expect(entries()).toEqual(entries("answers"));
});

test("the built command keeps one library for two projects", () => {
  const { entries } = emptyCache();
  const written = () => entries("libraries").map((path) => statSync(path).ino);
  shell(scratch({ "main.cr": "" }), "$TOOL check main.cr");
  const first = written();
  shell(scratch({ "main.cr": "" }), "$TOOL check main.cr");
  expect([first.length, written()]).toEqual([1, first]);
});
