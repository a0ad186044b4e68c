// Builds the program of a `run` call with the compiler, once for each state of all that goes into it.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter } from "node:path";
import { basename, dirname, join } from "../paths.js";
import { cacheFolder, partialName, sizeBounds, trimFolder, writeAtomically } from "./cache-folder.js";
import { realPath } from "./disk.js";
import type { Build, Host } from "./host.js";
import { HostError } from "./host-error.js";
import type { HostOptions } from "./node-host.js";
import { findCompiler, runProcess } from "./process.js";
import { digestOf, type Input, inputsHold, inputsOf } from "./run-inputs.js";

/** The path of the executable. `host` shows what the compiler will see. Throws `HostError`. */
export function buildProgram(asked: Build, host: Host, { cache = true, survey, onProgress }: HostOptions): string {
  const compiler = findCompiler();
  if (compiler === undefined) {
    const message = `'run' must build ${asked.file} with the Crystal compiler, and there is no \`crystal\` on the PATH.`;
    throw new HostError("cannot-run", message);
  }
  const build = { ...asked, searchPath: searchPathForCompiler(asked.searchPath, host) };
  const name = basename(build.file, ".cr");
  const store = cache && survey ? cachedStore() : undefined;
  const recipe = digestOf([build, host.cwd, identityOf(compiler, host)]);
  const cachedAs = (inputs: readonly Input[]): string =>
    `${store}/${name}-${digestOf([recipe, inputs.map((input) => input.slice(0, 3))])}`;
  const recordFile = `${store}/${name}-${recipe}.json`;
  const earlier = store && readRecord(recordFile);
  if (earlier && existsSync(cachedAs(earlier)) && inputsHold(earlier, host)) return cachedAs(earlier);

  onProgress?.(`building ${basename(build.file)} with crystal`);
  const inputs = store && survey && inputsOf(build, host, survey);
  if (!inputs) return compile(compiler, build, host, join(temporaryStore(), name));
  const executable = cachedAs(inputs);
  if (!existsSync(executable)) {
    const partial = compile(compiler, build, host, partialName(executable));
    // After an edit during the build, which state went in is unknown: it serves this run, under a name that no other finds.
    if (!inputsHold(inputs, host)) return partial;
    renameSync(partial, executable);
    trimFolder(store, sizeBounds.programs);
  }
  writeAtomically(recordFile, [Buffer.from(JSON.stringify(inputs))]);
  return executable;
}

const buildSeconds = 600;

/** The compiler cannot use the built-in prelude, and adds the C bindings of its own machine. */
function searchPathForCompiler(searchPath: readonly string[], host: Host): string[] {
  const { builtinLibrary } = host.machine();
  return searchPath
    .filter((folder) => basename(dirname(folder)) !== "lib_c")
    .flatMap((folder) => (folder === builtinLibrary ? (host.installedLibrary() ?? []) : folder));
}

/** A version manager's shim stays the same when it leads to another compiler, but the library does not. */
function identityOf(compiler: string, host: Host): unknown {
  const { size, mtimeMs } = statSync(compiler);
  return [realPath(compiler), size, mtimeMs, host.installedLibrary()];
}

/** The compiler optimises such a program, which takes many times as long and changes only a flag. */
function compile(compiler: string, { file, flags, searchPath }: Build, { cwd }: Host, output: string): string {
  const env = { ...process.env, CRYSTAL_PATH: searchPath.join(delimiter), CRYSTAL_OPTS: undefined };
  const defines = flags.map((flag) => (flag === "static" ? "--static" : `--define=${flag}`));
  const args = ["build", "--no-debug", "--no-color", ...defines, "-o", output, file];
  const { status, stderr } = runProcess(compiler, args, { cwd, env, seconds: buildSeconds });
  if (status !== 0) throw new HostError("cannot-run", `crystal could not build ${file} for 'run':\n${stderr.trim()}`);
  return output;
}

/** A damaged record names no executable, since the name is a digest of it. */
function readRecord(file: string): Input[] | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

/** A folder in the user's cache, if that can be written. */
function cachedStore(): string | undefined {
  try {
    const store = join(cacheFolder(), "programs");
    mkdirSync(store, { recursive: true, mode: 0o700 });
    rmSync(mkdtempSync(join(store, "probe-")), { recursive: true });
    return realPath(store);
  } catch {
    return undefined;
  }
}

/** A folder that lasts for this process. */
function temporaryStore(): string {
  const store = mkdtempSync(join(tmpdir(), "crystal-macro-"));
  process.setMaxListeners(process.getMaxListeners() + 1);
  process.once("exit", () => rmSync(store, { recursive: true, force: true }));
  return store;
}
