// A program that uses all that the first release exported, through the built package's own name.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const program = `
  import { check, expand, parse, print } from "crystal-macro";

  const options = { stdlib: "builtin", flags: ["on"], exec: false, cache: false, cwd: "app" };
  const activities = [];
  const expanded = await expand("main.cr", { ...options, sourceMap: true, project: true, onProgress: (each) => activities.push(each) });
  const kept = await expand("main.cr", { ...options, keepMacros: true, skip: ["twice"] });
  const checked = await check(["new.cr"], { ...options, source: '{% raise "no" %}' });
  const refusal = await expand("gone.cr", options).catch((error) => error instanceof Error);
  let fault;
  try {
    parse("a +", { file: "a.cr" });
  } catch (error) {
    fault = [error.name, error.code, error.file, error.line];
  }
  console.log(JSON.stringify({ expanded, kept: kept.code, checked, refusal, fault, progressed: activities.length > 0, printed: print(parse("a  +  1")) }));`;

test("a program written against the first release still runs", () => {
  const main = "macro twice(x)\n  {{ x }} * 2\nend\n{% p flag?(:on) %}\nputs twice(3)\n";
  const cwd = scratch({ "user.mjs": program, "app/main.cr": main });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(process.env.PACKAGE_FOLDER ?? process.cwd(), join(cwd, "node_modules/crystal-macro"));
  const code = expect.stringContaining("3 * 2");
  const place = { file: "new.cr", line: 1, column: 4, endLine: 1 };
  expect(JSON.parse(execFileSync(process.execPath, ["user.mjs"], { cwd, encoding: "utf8" }))).toMatchObject({
    expanded: {
      code,
      files: [{ path: "main.cr", code, sourceMap: { version: 3 } }],
      diagnostics: [],
      output: "true\n",
      expansions: [{ line: 4 }, { file: "main.cr", line: 5, column: 6, macro: "twice", text: code }],
      sourceMap: { version: 3, sourcesContent: [main] },
    },
    kept: expect.stringContaining("puts twice(3)"),
    checked: {
      code: "",
      diagnostics: [{ ...place, severity: "error", code: "macro-raise", message: "no", notes: [] }],
    },
    refusal: true,
    fault: ["SyntaxError", "syntax-error", "a.cr", 1],
    progressed: true,
    printed: "a + 1",
  });
});
