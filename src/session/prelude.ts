// Makes a program that has read the prelude, from the cache where it can.
import { storedLibrary } from "../cache/library.js";
import type { StampedHost } from "../cache/observations.js";
import { isLibraryFile } from "../host/surroundings.js";
import { declarePrelude } from "../program/declare/index.js";
import { createProgram } from "../program/model/create.js";
import type { Declarations, Program } from "../program/model/program.js";
import type { Setup } from "./setup.js";
import type { History } from "./snapshot.js";

/** Only the prelude's declarations are kept, unless the file that was asked about is one of the library's own. */
export function afterPrelude(setup: Setup, host: StampedHost): Pick<History, "program" | "library"> {
  const { settings, extensions, path, cache, trees, pace } = setup;
  pace.report("reading the standard library");
  const isInLibrary = path !== undefined && isLibraryFile(setup, path);
  const read = (through: StampedHost): Program => {
    const prelude = createProgram(through, settings, extensions);
    prelude.trees = isInLibrary ? trees : undefined;
    declarePrelude(prelude);
    return prelude;
  };
  const prelude = cache && !isInLibrary ? storedLibrary(cache, host, settings, read) : { program: read(host) };
  const own = { host, trees, visits: setup.isMeasured ? [] : undefined };
  const fresh = (declarations: Declarations): Program =>
    Object.assign(createProgram(host, settings, extensions, declarations), own);
  if ("decoder" in prelude) return { program: fresh(prelude.declarations), library: prelude.decoder };
  const { program } = prelude;
  const isShown = isInLibrary || program.findings.length > 0;
  return { program: isShown ? Object.assign(program, own) : fresh(program), library: undefined };
}
