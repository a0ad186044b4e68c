import { describe, expect, test } from "vitest";
import { declared, faults, printed } from "./helpers.js";

const saying = (...paths) => Object.fromEntries(paths.map((path) => [path, `{% puts "${path}" %}`]));

describe("require", () => {
  test.each([
    ["./a", "a.cr"],
    ["./a.cr", "a.cr"],
    ["./a", "a/a.cr"],
    ["tool", "lib/tool/src/tool.cr"],
    ["tool/part", "lib/tool/src/part.cr"],
    ["tool/part", "lib/tool/src/tool/part.cr"],
    ["json", "/std/json.cr"],
    ["http/server", "/std/http/server/server.cr"],
  ])("%s finds %s", (name, path) => {
    expect(printed(`require "${name}"`, saying(path))).toEqual([path]);
  });

  test("a shard hides the standard library's file of that name", () => {
    expect(printed('require "log"', saying("/std/log.cr", "lib/log/src/log.cr"))).toEqual(["lib/log/src/log.cr"]);
  });

  test("one star stays in the folder, and two take its files before its subfolders", () => {
    const files = saying("src/a/deep.cr", "src/z.cr", "src/b.cr");
    expect(printed('require "./src/*"', files)).toEqual(["src/b.cr", "src/z.cr"]);
    expect(printed('require "./src/**"', files)).toEqual(["src/b.cr", "src/z.cr", "src/a/deep.cr"]);
  });

  test("a file is read once, even in a cycle", () => {
    expect(printed('require "./a"\nrequire "./a"', { "a.cr": 'require "./main"\n{% puts 1 %}' })).toEqual(["1"]);
  });

  test("skip_file leaves out the rest of its own file only", () => {
    const files = { "a.cr": "{% puts 1 %}\n{% skip_file %}\n{% puts 2 %}" };
    expect(printed('require "./a"\n{% puts 3 %}', files)).toEqual(["1", "3"]);
  });

  test("a missing file gets the near miss", () => {
    const [finding] = declared('require "./usre"', saying("user.cr")).findings;
    expect(finding.code).toBe("missing-file");
    expect(finding.message).toContain("'user'");
  });

  test("a syntax error in one file does not stop the next", () => {
    expect(faults('require "./a"\n\n{% raise "no" %}', { "a.cr": "1 +* )" })).toEqual([
      "1: syntax-error",
      "3: macro-raise",
    ]);
  });
});
