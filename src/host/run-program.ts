// Builds the program of a `run` call with the compiler, once for each state of its sources.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { cacheFolder, sizeBounds, trimFolder } from "./cache-folder.js";
import { kindOf, list, readBytes, realPath } from "./disk.js";
import { HostError } from "./host-error.js";
import type { HostOptions } from "./node-host.js";
import { findCompiler, runProcess } from "./process.js";
import { builtinFolder, installedFolder } from "./stdlib.js";

/** The path of the executable. Throws `HostError`. */
export function buildProgram(
  file: string,
  searchPath: readonly string[],
  { cwd, cache = true, onProgress }: HostOptions,
): string {
  const compiler = findCompiler();
  if (compiler === undefined) {
    const message = `'run' must build ${file} with the Crystal compiler, and there is no \`crystal\` on the PATH.`;
    throw new HostError("cannot-run", message);
  }
  const folders = searchPath.flatMap((folder) => (folder === builtinFolder() ? (installedFolder(cwd) ?? []) : folder));
  const store = (cache && cachedStore()) || temporaryStore();
  const executable = join(store, `${basename(file, ".cr")}-${fingerprint(file, folders, compiler)}`);
  if (existsSync(executable)) return executable;

  onProgress?.(`building ${basename(file)} with crystal`);
  const partial = `${executable}.${process.pid}`;
  const env = { ...process.env, CRYSTAL_PATH: folders.join(delimiter) };
  const args = ["build", "--no-debug", "--no-color", "-o", partial, file];
  const { status, stderr } = runProcess(compiler, args, { cwd, env, seconds: buildSeconds });
  if (status !== 0) throw new HostError("cannot-run", `crystal could not build ${file} for 'run':\n${stderr.trim()}`);
  renameSync(partial, executable);
  trimFolder(store, sizeBounds.programs);
  return executable;
}

const buildSeconds = 600;

/** A folder in the user's cache, if that can be written. */
function cachedStore(): string | undefined {
  try {
    const store = join(cacheFolder(), "programs");
    mkdirSync(store, { recursive: true, mode: 0o700 });
    rmSync(mkdtempSync(join(store, "probe-")), { recursive: true });
    return store;
  } catch {
    return undefined;
  }
}

/** A folder that lasts for this process. */
function temporaryStore(): string {
  const store = mkdtempSync(join(tmpdir(), "crystal-macro-"));
  process.once("exit", () => rmSync(store, { recursive: true, force: true }));
  return store;
}

/** Covers the compiler, the search path, and the text of each file that the program may require. */
function fingerprint(file: string, folders: readonly string[], compiler: string): string {
  const { createHash }: typeof import("node:crypto") = createRequire(import.meta.url)("node:crypto");
  const { size, mtimeMs } = statSync(compiler);
  const hash = createHash("sha256").update(JSON.stringify([realPath(compiler), size, mtimeMs, folders]));
  const files = new Set([file]);
  for (const path of files) {
    const text = readBytes(path).toString("latin1");
    hash.update(`${path}\0${text}\0`, "latin1");
    for (const [, name] of text.matchAll(/^[^#\n]*?\brequire\s*"([^"\n]+)"/gm)) {
      for (const found of possibleFiles(Buffer.from(name, "latin1").toString(), dirname(path), folders))
        files.add(found);
    }
  }
  return hash.digest("hex").slice(0, 32);
}

/** More files than the require takes does no harm here, so a shard's name stands for all of its sources. */
function possibleFiles(name: string, from: string, folders: readonly string[]): string[] {
  const stem = name.replace(/\/\*\*?$|\.cr$/, "");
  const bases = name.startsWith(".")
    ? [resolve(from, stem)]
    : folders.flatMap((folder) => [join(folder, stem), join(folder, stem.split("/")[0], "src")]);
  return bases.flatMap((base) => [...sourcesAt(`${base}.cr`), ...sourcesAt(base)]);
}

function sourcesAt(path: string, depth = 0): string[] {
  const kind = kindOf(path);
  if (kind !== "folder") return kind && /\.cr$/.test(path) ? [path] : [];
  // An installed shard links its lib/ back to the project's; the bound ends any other loop.
  const names = depth < 16 ? list(path).filter((name) => name !== "lib" && !name.startsWith(".")) : [];
  return names.flatMap((name) => sourcesAt(join(path, name), depth + 1));
}
