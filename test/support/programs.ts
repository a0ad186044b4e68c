// Expands snippets with the built-in prelude, and runs Crystal source with the compiler, where there is one.
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { findCompiler } from "../../src/host/process.js";
import { expand, type Options } from "../../src/index.js";
import { scratch } from "./scratch.js";

export const hasCompiler = findCompiler() !== undefined;

export function expandSnippet(source: string, options: Options = {}) {
  return expand("main.cr", { source, stdlib: "builtin", cwd: scratch(), ...options });
}

/** The expanded source. Any diagnostic but a note fails the test. */
export async function expanded(source: string, options: Options = {}) {
  const { code, diagnostics } = await expandSnippet(source, options);
  const faults = diagnostics.filter(({ severity }) => severity !== "note");
  if (faults.length > 0) throw new Error(faults.map(({ line, message }) => `${line}: ${message}`).join("\n"));
  return code;
}

export function compile(command: string[], source: string) {
  // `crystal run` names its executable after the file, in a folder that all runs share.
  const file = `${randomUUID()}.cr`;
  const cwd = scratch({ [file]: source });
  return spawnSync("crystal", [...command, "--no-color", "--no-debug", file], { cwd, encoding: "utf8" });
}

/** What the program prints. If it does not compile or fails, so does the test. */
export function crystalRun(source: string) {
  const { status, stdout, stderr } = compile(["run"], source);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}
