import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { run } from "./run.js";

const example = resolve("examples/bounded");
const manual = readFileSync("docs/testing.md", "utf8");

function copyOfExample(files: Record<string, string> = {}): string {
  const cwd = scratch(files);
  cpSync(example, cwd, { recursive: true });
  return cwd;
}

function withChangedMessage(): string {
  const cwd = copyOfExample();
  const file = join(cwd, "src/bounded.cr");
  writeFileSync(file, readFileSync(file, "utf8").replace("must be in", "is outside"));
  return cwd;
}

describe("test", () => {
  test("passes the example's cases, and shows a difference, as the manual says", () => {
    const [passed, failed] = [run(example, "test"), run(withChangedMessage(), "test")];
    expect([passed.status, failed.status]).toEqual([0, 1]);
    expect(manual).toContain(passed.stdout);
    expect(manual).toContain(failed.stdout);
  });

  test("colours the diff", () => {
    expect(run(withChangedMessage(), "test --color always").stdout).toContain("\u001b[31m-      raise");
  });

  test("--update writes only the snapshots that are due", () => {
    const cwd = copyOfExample({ "spec/macros/new.cr": "{{ 1 + 1 }}\n", "spec/macros/wrong.cr": '{% raise "no" %}' });
    const [folder, kept] = [join(cwd, "spec/macros"), "spec/macros/checked.expanded.cr"];
    const commented = `# Mine.\n${readFileSync(join(cwd, kept), "utf8")}`;
    writeFileSync(join(cwd, kept), commented);
    const before = readdirSync(folder);
    expect(run(cwd, "test --update").stdout).toContain("4 cases, 3 passed, 1 failed, 1 snapshot written");
    expect(readdirSync(folder).filter((name) => !before.includes(name))).toEqual(["new.expanded.cr"]);
    expect([readFileSync(join(folder, "new.expanded.cr"), "utf8"), readFileSync(join(cwd, kept), "utf8")]).toEqual([
      "2\n",
      commented,
    ]);
  });

  test.each(["test", "test none", "test a.expanded.cr"])("%s has no case, and gives status 2", (line) => {
    expect(run(scratch({ "a.expanded.cr": "" }), line)).toMatchObject({ status: 2, stdout: "" });
  });

  test("keeps a message text in JUnit XML and in annotations", () => {
    const cwd = scratch({ "a&b.cr": '{% raise "<x> ]]> \\u0000\\n::error::" %}', "fine.cr": "" });
    const xml = run(cwd, "test . --format junit").stdout;
    expect(xml).toContain('tests="2" failures="1"');
    expect(xml).toContain('name="a&amp;b.cr"');
    expect(xml).toContain('<failure message="Unexpected error: &lt;x&gt; ]]&gt; \\u{0}\\n::error::"');
    expect(run(cwd, "test . --format github").stdout.split("\n")).toEqual([
      expect.stringMatching(/^::error file=a&b.cr,line=1,.*%0A::error::$/),
      "2 cases, 1 passed, 1 failed",
      "",
    ]);
  });
});

describe("coverage", () => {
  const measured = (cwd: string, line: string) =>
    Object.keys(JSON.parse(run(cwd, `coverage --format codecov ${line}`.trim()).stdout).coverage);

  test("gives the manual's table, with a cache or without", () => {
    const tables = ["coverage --no-cache", "coverage", "coverage"].map((line) => run(example, line));
    expect(tables).toMatchObject(Array(3).fill({ status: 0, stdout: tables[0].stdout }));
    expect(tables[0].stdout).toContain("Total");
    expect(manual).toContain(tables[0].stdout);
  });

  test("--fail-under gives status 1", () => {
    expect(["88.8", "88.9", "101"].map((percent) => run(example, `coverage --fail-under ${percent}`).status)).toEqual([
      0, 1, 2,
    ]);
  });

  test("measures the project's own code, also what nothing requires, unless told otherwise", () => {
    const spec = 'require "dep"\n{{ 1 }}';
    const cwd = copyOfExample({ "src/more/b.cr": "{{ 1 }}", "spec/a_spec.cr": spec, "lib/dep/src/dep.cr": "{{ 1 }}" });
    expect(measured(cwd, "")).toEqual(["src/bounded.cr", "src/more/b.cr"]);
    expect(measured(cwd, "--exclude src/more --include lib/dep")).toEqual(["lib/dep/src/dep.cr", "src/bounded.cr"]);
    expect(measured(cwd, "--include src/more")).toEqual(["src/more/b.cr"]);
    expect(measured(cwd, "spec/a_spec.cr")).toEqual(["spec/a_spec.cr"]);
  });

  test.skipIf(spawnSync("genhtml", ["--version"]).error)("genhtml reads the lcov file", () => {
    const cwd = copyOfExample();
    writeFileSync(join(cwd, "macros.lcov"), run(cwd, "coverage --format lcov").stdout);
    const { status, stdout, stderr } = spawnSync("genhtml", ["--branch-coverage", "-o", "html", "macros.lcov"], {
      cwd,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/8 of 9 lines.*7 of 8 branches/s);
  });
});
