// Runs the built command line as a process.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const executable = resolve("bin/crystal-macro.js");

/** The words of `line` are the arguments. The built-in prelude serves, and the cache is the tests' own. */
export function run(cwd: string, line: string | string[], extra: { input?: string | Buffer; env?: object } = {}) {
  const args = typeof line === "string" ? line.split(" ") : line;
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable, ...args], {
    cwd,
    input: extra.input ?? "",
    env: environment(extra.env),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

/** Runs a line of the shell, in which `$TOOL` is the command line. */
export function shell(cwd: string, line: string, env: object = {}) {
  const TOOL = `${process.execPath} ${executable}`;
  const { status, stdout, stderr } = spawnSync("bash", ["--norc", "-c", line], {
    cwd,
    env: environment({ TOOL, ...env }),
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

export function environment(changes: object = {}): NodeJS.ProcessEnv {
  return {
    PATH: process.env.PATH,
    TERM: "xterm",
    NODE_OPTIONS: "--max-old-space-size=1024",
    CRYSTAL_PATH: `lib:${resolve("dist/prelude")}`,
    CRYSTAL_MACRO_CACHE_DIR: process.env.CRYSTAL_MACRO_CACHE_DIR,
    ...changes,
  };
}
