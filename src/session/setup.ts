// Turns a question's options into what every program that it is about shares.

import { Cache } from "../cache/cache.js";
import { DiskMemo } from "../cache/disk-memo.js";
import type { StampedHost } from "../cache/observations.js";
import type { Trees } from "../cache/trees.js";
import { UsageError } from "../diagnostics/finding.js";
import type { Host } from "../host/host.js";
import { HostError } from "../host/host-error.js";
import type { Platform } from "../host/platform.js";
import { type Entries, findEntries } from "../host/project.js";
import { settingsFor } from "../host/settings.js";
import type { Store } from "../host/store.js";
import type { Settings } from "../host/surroundings.js";
import { remember } from "../maps.js";
import { resolve } from "../paths.js";
import { loadPreviews } from "../previews/index.js";
import type { Extension } from "../program/model/extension.js";
import type { Pace } from "./pace.js";
import type { Question } from "./question.js";
import { surveyProgram } from "./survey.js";
import type { Workspace } from "./workspace.js";

export interface Setup extends Pick<Entries, "root" | "programs" | "specs"> {
  readonly options: Question["options"];
  readonly cwd: string;
  /** The absolute path of the file that was asked about. */
  readonly path: string | undefined;
  /** The sources that are known to have been edited since the question was last answered. */
  readonly changed: ReadonlySet<string>;
  readonly host: StampedHost;
  readonly settings: Settings;
  readonly extensions: readonly Extension[];
  readonly cache: Cache | undefined;
  readonly trees: Trees;
  readonly workspace: Workspace;
  readonly pace: Pace;
  /** Its programs count what their macros visit, for coverage. */
  readonly isMeasured?: boolean;
}

export interface Means {
  readonly platform: Platform;
  readonly workspace: Workspace;
  readonly store: Store | undefined;
  readonly pace: Pace;
}

/** One for each file of the question, or else one for the project. Throws `UsageError`. */
export async function setUp(question: Question, means: Means): Promise<Setup[]> {
  const { options, buffers, files } = question;
  const { platform, workspace, store, pace } = means;
  const { cwd, main } = options;
  const extensions = await loadPreviews(options.preview ?? []);
  const previews = JSON.stringify(extensions.map(({ name }) => name));
  const cache = store && new Cache(store, workspace.readers, previews, workspace.isLasting);
  const trees = workspace.treesFor(previews);
  trees.cache = cache;
  trees.edited = new Set([...buffers.keys(), ...files.map((file) => resolve(cwd, file))]);

  const finder = platform.createHost({ cwd, overlay: buffers });
  const stdlib = [undefined, "builtin"].includes(options.stdlib) ? options.stdlib : resolve(cwd, options.stdlib ?? "");
  const contents = new Map<string, Pick<Entries, "programs" | "specs">>();
  const projects = new Map<string, Pick<Setup, "host" | "settings">>();
  return (files.length > 0 ? files : [undefined]).map((file) => {
    const path = file === undefined ? undefined : resolve(cwd, file);
    const { root, workingFolder, programs, specs } = findEntries(finder, file, main, cwd, contents);
    for (const named of [path, main]) if (named !== undefined) checkReadable(finder, resolve(cwd, named));
    const { host, settings } = remember(projects, JSON.stringify([root, workingFolder]), () => {
      const host = hostFor(question, means, workingFolder, root);
      return { host, settings: settingsFor(options, host, stdlib, root) };
    });
    const changed = new Set<string>();
    return {
      options,
      cwd,
      root,
      path,
      changed,
      programs,
      specs,
      host,
      settings,
      extensions,
      cache,
      trees,
      workspace,
      pace,
    };
  });
}

function hostFor({ options, buffers }: Question, { platform, pace }: Means, cwd: string, root: string): StampedHost {
  const { exec, cache } = options;
  const { onProgress, results } = pace.control;
  const memo = new DiskMemo();
  const host = platform.createHost({
    cwd,
    root,
    exec,
    onProcess: () => memo.forget(),
    cache,
    overlay: buffers,
    onProgress,
    results,
    survey: surveyProgram,
  });
  // A stamp names the file itself, so this finds a file that a buffer hides by whichever link it is reached.
  const stampOnDisk = platform.createStamper?.();
  const hidden = new Set([...buffers.keys()].map((path) => stampOnDisk?.(path)));
  const stampOf = (path: string): string | undefined => {
    const stamp = stampOnDisk?.(path);
    return hidden.has(stamp) ? undefined : stamp;
  };
  return memo.over({ ...host, stampOf });
}

function checkReadable(host: Host, path: string): void {
  try {
    host.readSource(path);
  } catch (error) {
    throw error instanceof HostError ? new UsageError(error.message) : error;
  }
}
