// Reads the declarations of the program that a file is part of.
import type { Cache } from "../cache/cache.js";
import { UsageError } from "../diagnostics/finding.js";
import { displayPath } from "../diagnostics/place.js";
import type { Host } from "../host/host.js";
import { isLibraryFile } from "../host/surroundings.js";
import { declareEntries, declarePrelude } from "../program/declare/index.js";
import { createProgram } from "../program/model/create.js";
import type { Program, SourceFile } from "../program/model/program.js";
import { mayReach } from "./reach.js";
import type { Setup } from "./setup.js";

export interface Loaded {
  readonly program: Program;
  readonly file: SourceFile;
}

/** The first program of the project that requires the file, or else the file as a program of its own. */
export function loadProgramOf(setup: Setup, path: string): Loaded {
  const { candidates, options, cwd } = setup;
  const isEntry = (entries: readonly string[]): boolean => entries.includes(path);
  for (const entries of [...candidates.filter(isEntry), ...candidates.filter((entries) => !isEntry(entries))]) {
    if (options.main === undefined && !mayReach(setup, entries, path)) continue;
    const program = loadProgram(setup, entries);
    const file = fileAt(program, path);
    if (file) return { program, file };
    if (options.main !== undefined && !program.incomplete) {
      throw new UsageError(
        `${displayPath(path, cwd)} is not part of the program ${options.main}: nothing there requires it.`,
      );
    }
  }
  const program = loadProgram(setup, options.main === undefined ? [path] : [...(candidates[0] ?? []), path]);
  return { program, file: fileAt(program, path) as SourceFile };
}

export function loadProgram(setup: Setup, entries: readonly string[]): Program {
  const { options, cache, path } = setup;
  options.onProgress?.("reading the standard library");
  const program = afterPrelude(setup);
  options.onProgress?.("reading the program");
  // The file that was asked about is the one being edited: its tree would be out of date by the next run.
  program.trees = cache && {
    treeOf: (source, parse) => (source.file === path ? parse() : cache.treeOf(source, parse)),
  };
  declareEntries(program, entries);
  return program;
}

/** Only the prelude's declarations are kept, unless the file that was asked about is one of the library's own. */
function afterPrelude(setup: Setup): Program {
  const { host, settings, extensions, path, options, cache } = setup;
  const isInLibrary = path !== undefined && isLibraryFile(setup, path);
  const read = (through: Host, trees?: Cache): Program => {
    const prelude = { ...createProgram(through, settings, extensions), trees };
    declarePrelude(prelude);
    return isInLibrary || prelude.findings.length > 0 ? prelude : createProgram(through, settings, extensions, prelude);
  };
  // A text that stands in for a file has no stamp, and could hide a file of the library.
  const mayHide =
    options.source !== undefined && settings.library.searchPath.some((folder) => path?.startsWith(folder));
  return cache && !isInLibrary && !mayHide ? cache.libraryOf(host, settings, read) : read(host, cache);
}

function fileAt({ files, host }: Program, path: string): SourceFile | undefined {
  const file = files.get(path);
  if (file) return file;
  const real = host.realPath(path);
  return [...files.values()].find(({ source }) => host.realPath(source.file) === real);
}
