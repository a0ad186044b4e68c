// Keeps the archives of typed methods in memory, and on disk.

import { keyOfLibrary } from "../cache/library.js";
import { join } from "../paths.js";
import { digestOfText } from "../program/model/digests.js";
import type { Program } from "../program/model/program.js";
import { Archive } from "../typing/recall/archive.js";
import type { Setup } from "./setup.js";

export class Archives {
  /** The one that was used last comes last. */
  private readonly held = new Map<string, Archive>();

  /** `type` is given the archive of this name, unless the program can have none. */
  use<Result>(setup: Setup, program: Program, name: string, type: (archive?: Archive) => Result): Result {
    if (!canKeepMethods(setup, program)) return type();
    const { cache, workspace } = setup;
    const own = this.held.get(name) ?? this.read(setup, name);
    const [seedName, plainName] = own ? [] : namesOfSeeds(program);
    const seed = this.read(setup, seedName);
    const archive = own ?? seed ?? this.read(setup, plainName) ?? new Archive();
    this.held.delete(name);
    this.held.set(name, archive);
    for (const oldest of this.held.keys()) {
      if (this.held.size > (workspace.isLasting ? mostHeld : 1)) this.held.delete(oldest);
    }
    const result = type(archive);
    const names = archive.novelty > (workspace.isLasting ? worthWritingInSession : worthWriting) ? [name] : [];
    if (seedName !== undefined && !seed && !archive.isEmpty) names.push(seedName);
    if (cache && names.length > 0) {
      const bytes = archive.toBytes();
      for (const each of names) cache.writeBytes("methods", each, bytes);
    }
    return result;
  }

  private read({ cache }: Setup, name: string | undefined): Archive | undefined {
    const bytes = name === undefined ? undefined : cache?.readBytes("methods", name);
    return bytes && Archive.fromBytes(bytes);
  }
}

/**
 * A small program is mostly the standard library. So it starts from the archive of the first that required the same
 * parts of it, or else of the first that required none.
 */
function namesOfSeeds({ files, settings }: Program): string[] {
  const required = [...files.values()].filter(({ library }) => library).map(({ source }) => source.file);
  if (files.size - required.length > mostFilesForSeed) return [];
  return [required.sort().join(), ""].map((parts) => `seed ${keyOfLibrary(settings)} ${digestOfText(parts)}`);
}

/** A preview has state of its own, coverage must see each run, and a prelude that is shown must be typed. */
function canKeepMethods({ extensions, isMeasured, settings }: Setup, { files }: Program): boolean {
  const { library, prelude = join(library.folder, "prelude.cr") } = settings;
  return extensions.length === 0 && !isMeasured && !library.builtin && !files.has(prelude);
}

const mostHeld = 4;
const mostFilesForSeed = 20;
/** The share of a program's methods that had to be typed. An archive that is a little out of date costs only time. */
const worthWriting = 0.05;
const worthWritingInSession = 0.5;
