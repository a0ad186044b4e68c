// Each spec is a program of its own.
import { expect, test } from "vitest";
import { check, expand } from "../../src/index.js";
import { scratch } from "../support/scratch.js";

function project(app, specs, helper = "") {
  const files = Object.entries(specs).map(([name, text]) => [`spec/${name}_spec.cr`, `require "./helper"\n${text}`]);
  const fixed = { "shard.yml": "name: app\n", "src/app.cr": app, "spec/helper.cr": `require "../src/app"\n${helper}` };
  return { cwd: scratch({ ...fixed, ...Object.fromEntries(files) }), stdlib: "builtin", cache: false };
}

async function checked(options, file = undefined) {
  const activities = [];
  const { diagnostics, output } = await check(file, { ...options, onProgress: (each) => activities.push(each) });
  const count = (activity) => activities.filter((each) => each === activity).length;
  const errors = diagnostics.map(({ file, line }) => `${file}:${line}`);
  return { errors, output, typings: count("expanding methods"), readings: count("reading src/app.cr") };
}

test("a named spec does not see the others", async () => {
  const options = project("", { a: "class Shared; end", b: "class Child < Shared; end" });
  expect((await checked(options, "spec/b_spec.cr")).errors).toEqual(["spec/b_spec.cr:2"]);
});

test("a support file belongs to the first spec that requires it", async () => {
  const options = project("macro one\n  1\nend", { a: "" }, "puts one\n");
  expect((await expand("spec/helper.cr", options)).code).toContain("puts 1");
});

test("specs that agree are typed once", async () => {
  const options = project("", { a: "class A; end", b: "class B; end", c: "class C < Gone; end" });
  expect(await checked(options)).toMatchObject({ errors: ["spec/c_spec.cr:2"], typings: 1, readings: 1 });
});

test("specs that clash are checked apart, on shared declarations", async () => {
  const options = project("{% p :app %}", { a: "class Same; end", b: 'module Same; end\n{% raise "b" %}', c: "" });
  expect(await checked(options)).toEqual({ errors: ["spec/b_spec.cr:3"], output: ":app\n", typings: 2, readings: 1 });
});

test("a method that a later spec writes again is still checked", async () => {
  const options = project("", { a: 'def work\n  {% raise "a" %}\nend\nwork', b: "def work; end\nwork" });
  expect((await checked(options)).errors).toEqual(["spec/a_spec.cr:5"]);
});

test.each([
  ["a finished hook", 'macro finished\n  {% raise "two" if Base.subclasses.size > 1 %}\nend', ""],
  ["a method", 'def sole\n  {% raise "two" if Base.subclasses.size > 1 %}\nend', "sole"],
])("an error in %s counts only if one spec has it alone", async (_, guard, use) => {
  const app = `class Base; end\n${guard}`;
  const specs = { a: "", b: `class B < Base; end\n${use}`, c: "class C < Base; end" };
  expect((await checked(project(app, specs))).errors).toEqual([]);
  const d = `class D < Base; end\nclass E < Base; end\n${use}`;
  expect((await checked(project(app, { a: "", c: specs.c, d }))).errors).toHaveLength(1);
});

test("specs that expand to much more than they share are not held at once", async () => {
  const large = "{% for index in 1..5000 %}nothing\n{% end %}";
  const options = project("macro nothing; end", { a: large, b: large, c: "", d: "" });
  expect(await checked(options)).toMatchObject({ errors: [], typings: 3, readings: 1 });
});

test("a helper that is required back keeps its place in the order", async () => {
  const files = {
    "shard.yml": "name: app\n",
    "spec/a_spec.cr": 'require "./helper"',
    "spec/helper.cr": 'require "./support"\n{% p 2 %}',
    "spec/support.cr": 'require "./helper"\n{% p 1 %}',
  };
  expect((await checked({ cwd: scratch(files), stdlib: "builtin" })).output).toBe("1\n2\n");
});
