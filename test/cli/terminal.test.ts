import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { highlight } from "../../src/cli/highlight.js";
import { scratch } from "../support/scratch.js";
import { run, shell } from "./run.js";

const files = { "a.cr": 'def a\nend\n{% raise "no" %}\n', "slow.cr": "{{ `echo 1` }}\n" };
const colour = "\u001b[";

test("highlighting adds colour and changes no text", () => {
  const code = `class A < B # "x" & 'y'\n  def a(b = "<span> &amp; #{1}")\n    :c\n  end\nend\n`;
  expect(highlight(code)).toContain(`${colour}35mclass`);
  expect(stripVTControlCharacters(highlight(code))).toBe(code);
});

test("a pipe gets colour only when asked", () => {
  const cwd = scratch(files);
  expect(run(cwd, "check a.cr").stdout).not.toContain(colour);
  expect(run(cwd, "check a.cr --color always").stdout).toContain(colour);
});

// util-linux's `script` gives a command a pseudo-terminal.
describe.skipIf(!shell(".", "script --version").stdout.includes("util-linux"))("on a terminal", () => {
  const terminal = (line: string, env: object = {}) =>
    shell(scratch(files), `script -qc "$TOOL ${line}" /dev/null`, env).stdout;

  test("code and diagnostics have colour", () => {
    const shown = terminal("expand a.cr");
    expect(shown).toContain(`${colour}35mdef`);
    expect(shown).toContain(`${colour}31m`);
  });

  test("NO_COLOR and --color never take it away", () => {
    expect(terminal("expand a.cr", { NO_COLOR: "1" })).not.toMatch(/\[\d+m/);
    expect(terminal("expand a.cr --color never")).not.toMatch(/\[\d+m/);
  });

  test("progress is shown, and cleared before the output", () => {
    const shown = terminal("expand slow.cr --color never");
    expect(shown).toContain("running echo 1");
    expect(shown.split(`\r${colour}K`).at(-1)).toBe("1\r\n");
  });
});
