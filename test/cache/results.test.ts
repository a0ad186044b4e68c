// The cache never changes a result. Each test has a small standard library, whose macros show what it has read.
import { execFile } from "node:child_process";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { trimFolder } from "../../src/host/cache-folder.js";
import { installedFolder } from "../../src/host/installation.js";
import { expand } from "../../src/index.js";
import { scratch } from "../support/scratch.js";

afterEach(() => void vi.unstubAllEnvs());

function project(prelude: string, files = {}) {
  const root = scratch({
    "std/prelude.cr": prelude,
    "app/main.cr": 'require "./shown"',
    "app/shown.cr": "{% p VALUE %}",
    ...files,
  });
  const cache = join(root, "cache");
  vi.stubEnv("CRYSTAL_MACRO_CACHE_DIR", cache);
  const run = (options = {}) => expand("main.cr", { cwd: join(root, "app"), stdlib: join(root, "std"), ...options });
  const entries = (shelf = "") =>
    readdirSync(join(cache, shelf), { recursive: true, encoding: "utf8" })
      .map((name) => join(cache, shelf, name))
      .filter((path) => statSync(path).isFile());
  return {
    root,
    cache,
    run,
    entries,
    /** Changes whenever an entry is written. */
    written: (shelf = "") => entries(shelf).map((path) => `${path} ${statSync(path).ino} ${statSync(path).mtimeMs}`),
    write(name: string, text: string) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    },
    /** What is printed, once the run that may rebuild and the next one have agreed with one that has no cache. */
    async printed(options = {}) {
      const cold = await run({ ...options, cache: false });
      expect(await run(options)).toEqual(cold);
      expect(await run(options)).toEqual(cold);
      return cold.output.trim() || cold.diagnostics.map(({ code }) => code).join();
    },
  };
}

/** Files that were written a moment ago are always compared by content. This makes them look old. */
function letFilesSettle(): void {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
  onTestFinished(() => void vi.useRealTimers());
}

describe("warm equals cold after", () => {
  test.each([
    ["the library", "std/prelude.cr", false],
    ["the library, long after it was written", "std/prelude.cr", true],
    ["the program", "app/value.cr", true],
  ])("an edit that keeps size and modification time, in %s", async (_, name, settled) => {
    const { root, write, printed } = project("", {
      "app/value.cr": "",
      "app/main.cr": 'require "./value"\n{% p VALUE %}',
    });
    const edit = (text: string) => {
      write(name, text);
      utimesSync(join(root, name), 1e9, 1e9);
    };
    if (settled) letFilesSettle();
    edit("VALUE = 1");
    expect(await printed()).toBe("1");
    edit("VALUE = 2");
    expect(await printed()).toBe("2");
  });

  test("a new file under a glob, and its removal", async () => {
    const part = (name: string) => `{% VALUE << :${name} %}`;
    const { root, write, printed } = project('VALUE = [] of Nil\nrequire "./parts/**"', {
      "std/parts/a.cr": part("a"),
    });
    expect(await printed()).toBe("[:a] of Nil");
    write("std/parts/inner/b.cr", part("b"));
    expect(await printed()).toBe("[:a, :b] of Nil");
    rmSync(join(root, "std/parts/a.cr"));
    expect(await printed()).toBe("[:b] of Nil");
  });

  test("another -D, and another target", async () => {
    const { printed } = project("{% begin %}VALUE = {{ [flag?(:fast), flag?(:darwin)] }}{% end %}");
    expect(await printed({ target: "x86_64-linux-gnu" })).toBe("[false, false]");
    expect(await printed({ target: "x86_64-linux-gnu", flags: ["fast"] })).toBe("[true, false]");
    expect(await printed({ target: "aarch64-apple-darwin" })).toBe("[false, true]");
  });

  test("a changed variable that env reads", async () => {
    const { printed } = project('{% begin %}VALUE = {{ env("CACHE_TEST") }}{% end %}');
    expect(await printed()).toBe("nil");
    vi.stubEnv("CACHE_TEST", "set");
    expect(await printed()).toBe('"set"');
  });

  test("a changed file that read_file reads, and another project's file of that name", async () => {
    const { root, write, printed } = project('{% begin %}VALUE = {{ read_file?("note") }}{% end %}', {
      "other/main.cr": "{% p VALUE %}",
    });
    expect(await printed()).toBe("nil");
    write("app/note", "a");
    expect(await printed()).toBe('"a"');
    write("app/note", "b");
    expect(await printed()).toBe('"b"');
    expect(await printed({ cwd: join(root, "other") })).toBe("nil");
  });

  test("a command's changed output, with the command run once in each run", async () => {
    const { root, write, run, printed } = project("{% begin %}VALUE = {{ `echo >> runs; cat note` }}{% end %}", {
      "app/note": "1",
    });
    await run();
    await run();
    write("app/note", "2");
    expect((await run()).output).toBe("2\n");
    expect(readFileSync(join(root, "app/runs"), "utf8")).toBe("\n\n\n");
    expect(await printed({ exec: false })).toContain("exec-refused");
  });

  test("another standard library", async () => {
    const { root, printed } = project("VALUE = 1", { "newer/prelude.cr": "VALUE = 2" });
    expect(await printed()).toBe("1");
    expect(await printed({ stdlib: join(root, "newer") })).toBe("2");
  });

  test("a shard that hides a file of the library, in one project only", async () => {
    const files = { "std/deep/value.cr": "VALUE = 1", "other/main.cr": "{% p VALUE %}" };
    const { root, write, printed } = project('require "deep/value"', files);
    expect(await printed()).toBe("1");
    write("app/lib/deep/src/value.cr", "VALUE = 2");
    expect(await printed()).toBe("2");
    expect(await printed({ cwd: join(root, "other") })).toBe("1");
  });

  test("a preview is turned on or off", async () => {
    const main = "annotation A\n  def initialize\n  end\nend\n{% p VALUE %}";
    const { printed } = project("VALUE = 1", { "app/shown.cr": main });
    expect(await printed({ preview: ["annotation-classes"] })).toBe("1");
    expect(await printed()).toBe("syntax-error");
  });

  test("a run that changed a constant and a type of the library", async () => {
    const main = "{% p VALUE, Base.subclasses.size %}\n{% VALUE << 2 %}\nclass Child < Base\nend";
    const { printed } = project("VALUE = [1]\nclass Base\nend", { "app/main.cr": main });
    expect(await printed()).toBe("[1]\n0");
  });

  test("the library's methods were sorted by whether they set a variable", async () => {
    const bodies = [
      "@a = 1",
      "@b ||= 'b'",
      "x, @c = 1, true",
      "@d = uninitialized Char",
      "1.tap { @e = :e }",
      "@f = 1",
    ];
    const methods = bodies.map((body, index) => `def m${index}\n${body}\nend\n`).join("");
    const prelude = `class Box\n${methods}def m5\nend\ndef show\n{% p @type.instance_vars %}\nend\nend`;
    const { printed } = project(prelude, { "app/main.cr": "class Mine < Box\nend\nMine.new.show" });
    expect(await printed()).toBe("[a, b, c, d, e]");
  });

  test("an error in a macro of the library, with its notes", async () => {
    const prelude = '{% for n in %w(a) %}\nmacro {{ n.id }}\n  \\{% raise "no" %}\nend\n{% end %}';
    const { printed } = project(prelude, { "app/main.cr": "a" });
    expect(await printed()).toBe("macro-raise");
  });
});

describe("the store", () => {
  test("is only read by a warm run, and serves other projects too", async () => {
    const files = { "std/value.cr": "VALUE = 1", "other/main.cr": "", "other/lib/shard/src/shard.cr": "" };
    const { root, run, written } = project('require "value"', files);
    await run();
    const [all, libraries] = [written(), written("libraries")];
    expect(all).toHaveLength(5);
    await run();
    expect(written()).toEqual(all);
    await run({ cwd: join(root, "other") });
    expect(written("libraries")).toEqual(libraries);
  });

  test("is left alone when the cache is off", async () => {
    const { root, run } = project("VALUE = 1");
    await run({ cache: false });
    expect(readdirSync(root)).not.toContain("cache");
  });

  test.each([
    ["truncated", (path) => truncateSync(path, (statSync(path).size >> 3) << 2)],
    ["empty", (path) => truncateSync(path, 0)],
    [
      "changed in one place",
      (path) => writeFileSync(path, readFileSync(path, "latin1").replaceAll("VALUE", "VALUF"), "latin1"),
    ],
  ])("rebuilds an entry that is %s", async (_, damage) => {
    const { run, entries } = project("VALUE = 1");
    const cold = await run();
    const whole = entries().map((path) => readFileSync(path));
    for (const path of entries()) damage(path);
    expect(await run()).toEqual(cold);
    expect(entries().map((path) => readFileSync(path))).toEqual(whole);
  });

  test("may be unwritable", async () => {
    const { printed } = project("VALUE = 1", { cache: "a file, where the folder should be" });
    expect(await printed()).toBe("1");
  });

  test("serves several runs at once", async () => {
    const { root, entries } = project("", {
      "app/main.cr": 'require "./shown"\nrecord Point, x : Int32',
      "app/shown.cr": "",
    });
    const args = [resolve("bin/crystal-macro.js"), "expand", "main.cr", "--stdlib", "builtin"];
    const run = (...more) => promisify(execFile)(process.execPath, [...args, ...more], { cwd: join(root, "app") });
    const cold = await run("--no-cache");
    expect(cold.stdout).toContain("struct Point");
    expect([...(await Promise.all([run(), run(), run()])), await run()]).toEqual([cold, cold, cold, cold]);
    expect(entries()).toHaveLength(4);
  });

  test("drops the oldest files of a folder that is over its bound", () => {
    const folder = scratch({ a: "1", b: "2", c: "3" });
    for (const [age, name] of ["b", "c", "a"].entries()) utimesSync(join(folder, name), 1e9 - age, 1e9 - age);
    trimFolder(folder, 8192);
    expect(readdirSync(folder)).toEqual(["b", "c"]);
  });

  test("keeps each shelf within its bound", async () => {
    const { run, write, entries } = project("VALUE = 1");
    await run();
    const fillers = entries().map((path) => join(dirname(path), "filler"));
    for (const filler of fillers) {
      writeFileSync(filler, "");
      truncateSync(filler, 300 << 20);
      utimesSync(filler, 1e9, 1e9);
    }
    write("std/prelude.cr", "VALUE = 2");
    write("app/shown.cr", "");
    await run();
    // The tree of a file is stored only when it is not the one that has just been edited.
    write("std/prelude.cr", "VALUE = 3");
    await run();
    expect(entries().filter((path) => fillers.includes(path))).toEqual([]);
  });
});

const installed = installedFolder(".");

test.each(["builtin", ...(installed ? [installed] : [])])(
  "a real library gives the same result warm: %s",
  async (stdlib) => {
    const main =
      'require "json"\nrecord Point, x : Int32 { include JSON::Serializable }\nPoint.from_json("").to_json\n';
    const { printed } = project("", {
      "app/main.cr": `${main}{% p Int32.ancestors.size > 3, String.methods.map(&.name) %}`,
    });
    expect(await printed({ stdlib, sourceMap: true, project: true })).toMatch(/^true\n\[\w+/);
  },
);
