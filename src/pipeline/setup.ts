// Turns the library's options into what every program of one run shares.
import { join, resolve } from "node:path";
import type { Options } from "../api.js";
import { Cache } from "../cache/cache.js";
import type { Store } from "../cache/store.js";
import { UsageError } from "../diagnostics/finding.js";
import { createStore } from "../host/cache-store.js";
import type { Host } from "../host/host.js";
import { HostError } from "../host/host-error.js";
import { createHost } from "../host/node-host.js";
import { findEntries } from "../host/project.js";
import { findStdlib } from "../host/stdlib.js";
import { loadPreviews } from "../previews/index.js";
import type { Extension } from "../program/extension.js";
import type { Settings } from "../program/model.js";
import { nativeTriple, parseTarget } from "../program/target.js";

export interface Setup {
  readonly options: Options;
  readonly cwd: string;
  /** The project's folder, which holds `lib/`. */
  readonly root: string;
  /** The absolute path of the file that was asked about. */
  readonly path: string | undefined;
  /** The entry files of each program of the project. */
  readonly candidates: readonly (readonly string[])[];
  readonly host: Host;
  readonly settings: Settings;
  readonly extensions: readonly Extension[];
  readonly cache: Cache | undefined;
}

/** Does `work` with a setup for each file. Its programs must not be used once it is done. Throws `UsageError`. */
export async function withSetups<Value>(
  files: readonly (string | undefined)[],
  options: Options,
  work: (setups: Setup[]) => Value | Promise<Value>,
): Promise<Value> {
  const store = options.cache === false ? undefined : createStore();
  try {
    return await work(await Promise.all(files.map((file) => setUp(file, options, store))));
  } finally {
    store?.close();
  }
}

async function setUp(file: string | undefined, options: Options, store: Store | undefined): Promise<Setup> {
  const cwd = resolve(options.cwd ?? ".");
  const path = file === undefined ? undefined : resolve(cwd, file);
  const { root, candidates } = findEntries(file, options.main, cwd);
  const overlay = path !== undefined && options.source !== undefined ? new Map([[path, options.source]]) : undefined;
  const host = createHost({
    cwd: root,
    exec: options.exec,
    cache: options.cache,
    overlay,
    onProgress: options.onProgress,
  });
  for (const named of [path, options.main]) if (named !== undefined) checkReadable(host, resolve(cwd, named));
  const stdlib =
    options.stdlib === undefined || options.stdlib === "builtin" ? options.stdlib : resolve(cwd, options.stdlib);
  const extensions = await loadPreviews(options.preview ?? []);
  const settings = settingsFor(options, host, stdlib);
  const cache = store && new Cache(store, extensions);
  return { options, cwd, root, path, candidates, host, settings, extensions, cache };
}

function settingsFor(options: Options, host: Host, stdlib: string | undefined): Settings {
  const native = parseTarget(nativeTriple(process.platform, process.arch));
  const target = options.target === undefined ? native : parseTarget(options.target);
  const library = findStdlib(stdlib, host.cwd);
  const bindings = join(library.folder, "lib_c", target.bindings);
  if (
    !library.builtin &&
    host.kindOf(bindings) !== "folder" &&
    host.kindOf(join(library.folder, "lib_c")) === "folder"
  ) {
    throw new UsageError(`The standard library in ${library.folder} does not support the target ${target.triple}.`);
  }
  const defined = options.flags ?? [];
  return {
    flags: new Set([...target.flags, ...defined]),
    hostFlags: new Set([...native.flags, ...(target === native ? defined : [])]),
    target: target.triple,
    hostTarget: native.triple,
    library: { ...library, searchPath: [...library.searchPath, bindings] },
  };
}

function checkReadable(host: Host, path: string): void {
  try {
    host.readSource(path);
  } catch (error) {
    throw error instanceof HostError ? new UsageError(error.message) : error;
  }
}
