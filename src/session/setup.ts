// Turns the library's options into what every program of one run shares.

import { resolve } from "node:path";
import type { Options } from "../api.js";
import { Cache } from "../cache/cache.js";
import { UsageError } from "../diagnostics/finding.js";
import { createStore } from "../host/cache-store.js";
import type { Host } from "../host/host.js";
import { HostError } from "../host/host-error.js";
import { createHost } from "../host/node-host.js";
import { findEntries } from "../host/project.js";
import { settingsFor } from "../host/settings.js";
import type { Store } from "../host/store.js";
import type { Settings } from "../host/surroundings.js";
import { loadPreviews } from "../previews/index.js";
import type { Extension } from "../program/model/extension.js";
import { surveyProgram } from "./survey.js";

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
  const overlay = path !== undefined && options.source !== undefined ? new Map([[path, options.source]]) : undefined;
  const { root, workingFolder, candidates } = findEntries(createHost({ cwd, overlay }), file, options.main, cwd);
  const host = createHost({
    cwd: workingFolder,
    root,
    survey: surveyProgram,
    exec: options.exec,
    cache: options.cache,
    overlay,
    onProgress: options.onProgress,
  });
  for (const named of [path, options.main]) if (named !== undefined) checkReadable(host, resolve(cwd, named));
  const stdlib =
    options.stdlib === undefined || options.stdlib === "builtin" ? options.stdlib : resolve(cwd, options.stdlib);
  const extensions = await loadPreviews(options.preview ?? []);
  const settings = settingsFor(options, host, stdlib, root);
  const cache = store && new Cache(store, extensions);
  return { options, cwd, root, path, candidates, host, settings, extensions, cache };
}

function checkReadable(host: Host, path: string): void {
  try {
    host.readSource(path);
  } catch (error) {
    throw error instanceof HostError ? new UsageError(error.message) : error;
  }
}
