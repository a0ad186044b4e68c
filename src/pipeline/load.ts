// Reads the declarations of the program that a file is part of.
import { UsageError } from "../diagnostics/finding.js";
import { displayPath } from "../diagnostics/place.js";
import { createProgram } from "../program/create.js";
import { declareEntries, declarePrelude } from "../program/declare/index.js";
import { isLibraryFile, type Program, type SourceFile } from "../program/model.js";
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
  const program = afterPrelude(setup);
  setup.options.onProgress?.("reading the program");
  declareEntries(program, entries);
  return program;
}

/** Only the prelude's declarations are kept, unless the file that was asked about is one of the library's own. */
function afterPrelude({ host, settings, extensions, path, options }: Setup): Program {
  options.onProgress?.("reading the standard library");
  const prelude = createProgram(host, settings, extensions);
  declarePrelude(prelude);
  if (prelude.findings.length > 0 || (path !== undefined && isLibraryFile(prelude, path))) return prelude;
  return createProgram(host, settings, extensions, prelude);
}

function fileAt({ files, host }: Program, path: string): SourceFile | undefined {
  const file = files.get(path);
  if (file) return file;
  const real = host.realPath(path);
  return [...files.values()].find(({ source }) => host.realPath(source.file) === real);
}
