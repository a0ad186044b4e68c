// What this machine has: its kind, its environment, and the installed compiler with its library.
import { readFileSync } from "node:fs";
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { dirname, join, normalize, resolve } from "../paths.js";
import { kindOf, realPath } from "./disk.js";
import type { Machine } from "./host.js";
import { HostError } from "./host-error.js";
import { findCompiler, runProcess } from "./process.js";
import { textOfBytes } from "./raw-text.js";
import { nativeTriple } from "./target.js";

export function thisMachine(): Machine {
  const { platform, arch } = process;
  const isMusl = platform === "linux" && systemFile("/usr/bin/ldd").includes("musl");
  return {
    triple: nativeTriple(platform, arch, isMusl),
    // The build keeps the prelude at this distance from the bundles too.
    builtinLibrary: normalize(fileURLToPath(new URL("../prelude", import.meta.url))),
  };
}

export function variableOf(name: string): string | undefined {
  const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  if (!value?.includes("\ufffd")) return value;
  // Node has replaced the bytes that are not UTF-8. Linux still has them.
  const entries = textOfBytes(systemFile("/proc/self/environ")).split("\0");
  return entries.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1) ?? value;
}

export function compilerFolder(): string | undefined {
  const compiler = findCompiler();
  return compiler && dirname(realPath(compiler));
}

/** The library of the `crystal` on the PATH. */
export function installedFolder(cwd: string): string | undefined {
  const compiler = findCompiler();
  return libraryNearCompiler() ?? (compiler && askCompiler(compiler, cwd));
}

/** The same, as far as it can be found without running the compiler. */
export function libraryNearCompiler(): string | undefined {
  const binary = compilerFolder();
  return binary && installLayouts.map((path) => resolve(binary, path)).find(isLibrary);
}

/** Where packages keep the library, from the compiler's own folder. */
const installLayouts = [
  "../share/crystal/src",
  "../src",
  "../lib/crystal/lib",
  "../lib/crystal/core",
  "../lib/crystal",
  "src",
];

function isLibrary(folder: string): boolean {
  return kindOf(join(folder, "prelude.cr")) === "file";
}

/** For a version manager's shim or a wrapper script, whose place says nothing. */
function askCompiler(compiler: string, cwd: string): string | undefined {
  try {
    const env = { ...process.env, CRYSTAL_PATH: undefined, CRYSTAL_OPTS: undefined };
    const entries = runProcess(compiler, ["env", "CRYSTAL_PATH"], { cwd, env }).stdout.trim().split(delimiter);
    return entries.map((entry) => resolve(cwd, entry)).find(isLibrary);
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

/** Empty on a system that has no such file. */
function systemFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    return Buffer.alloc(0);
  }
}
