// Keeps the declarations of the standard library's prelude on disk, in a form that serves every project.

import { answerOf } from "../host/outcome.js";
import type { Settings } from "../host/surroundings.js";
import { dirname } from "../paths.js";
import type { Declarations, Program } from "../program/model/program.js";
import { declarationsIn } from "../program/model/program.js";
import { pruneSurveys } from "../program/variables/prune.js";
import type { Def } from "../syntax/nodes/definitions.js";
import type { Cache } from "./cache.js";
import type { Decoder } from "./decode.js";
import type { Sealing } from "./encode.js";
import { type Observation, Recorder, type StampedHost, stillHolds, withoutImplied } from "./observations.js";

/**
 * The stored declarations, or else the program that `declare` gives when it reads the prelude through a host. All that
 * it depends on, other than through that host, must be in the settings. A prelude with a fault is not stored.
 */
export function storedLibrary(
  cache: Cache,
  host: StampedHost,
  settings: Settings,
  declare: (host: StampedHost) => Program,
): { readonly declarations: Declarations; readonly decoder: Decoder } | { readonly program: Program } {
  const shards = settings.shardsFolder;
  const key = keyOfLibrary(settings);
  const stored = cache.open<Entry>("libraries", key, (entry) => holds(entry, host, shards));
  if (stored) return { declarations: stored.entry.declarations, decoder: stored.decoder };

  const recorder = new Recorder(host);
  let usesFolder = false;
  const declared = declare({
    ...recorder.host,
    get cwd(): string {
      usesFolder = true;
      return host.cwd;
    },
  });
  if (declared.findings.length === 0) {
    const declarations = declarationsIn(declared);
    pruneSurveys(declarations);
    const { observations, notInShards } = generalize(recorder.observations, host, shards);
    const isBound = usesFolder || observations.some((each) => pathOf(each).startsWith(`${shards}/`));
    const entry: Entry = { folder: isBound ? host.cwd : undefined, notInShards, observations, declarations };
    cache.write("libraries", key, entry, [], undefined, sealingOf(declared));
  }
  return { program: declared };
}

/** Until a program is typed, no step is filed within a method. Macro code is handed only copies of its body. */
export function sealingOf({ methodOf }: Program): Sealing {
  return (record, key) =>
    key === "marks" ||
    key === "regions" ||
    (key === "body" && (record.kind === "Macro" || methodOf.has(record as Def)));
}

/** The same for all projects that have one standard library, target and set of flags. */
export function keyOfLibrary(settings: Settings): string {
  const { library, shardsFolder } = settings;
  const searchPath = library.searchPath.map((folder) => (folder === shardsFolder ? "lib" : folder));
  return keyOfSettings({ ...settings, shardsFolder: "", library: { ...library, searchPath } });
}

export function keyOfSettings(settings: Settings): string {
  return JSON.stringify({ ...settings, flags: [...settings.flags], hostFlags: [...settings.hostFlags] });
}

interface Entry {
  /** The one working folder that it serves, if it depends on that. */
  readonly folder: string | undefined;
  /** What was looked for in vain in the project's `lib/`, relative to that. */
  readonly notInShards: readonly string[];
  readonly observations: readonly Observation[];
  readonly declarations: Declarations;
}

function holds({ folder, notInShards, observations }: Entry, host: StampedHost, shards: string): boolean {
  if (folder !== undefined && folder !== host.cwd) return false;
  if (host.kindOf(shards) && notInShards.some((name) => host.kindOf(shards + name))) return false;
  return observations.every((observation) => stillHolds(observation, host));
}

/** One missing folder answers for all that was looked for in it. */
function generalize(
  all: readonly Observation[],
  host: StampedHost,
  shards: string,
): { observations: Observation[]; notInShards: string[] } {
  const absent = answerOf(undefined);
  const missing = new Set<string>();
  const observations = withoutImplied(all).flatMap((each): Observation[] => {
    if ("path" in each || each.question !== "kindOf" || each.answer !== absent) return [each];
    let path = pathOf(each);
    while (dirname(path) !== path && dirname(path) !== shards && !host.kindOf(dirname(path))) path = dirname(path);
    const isNew = !missing.has(path);
    missing.add(path);
    return isNew && !path.startsWith(`${shards}/`) ? [{ ...each, args: [path] }] : [];
  });
  const inShards = [...missing].filter((path) => path.startsWith(`${shards}/`));
  return { observations, notInShards: inShards.map((path) => path.slice(shards.length)) };
}

function pathOf(observation: Observation): string {
  return "path" in observation ? observation.path : String(observation.args[0]);
}
