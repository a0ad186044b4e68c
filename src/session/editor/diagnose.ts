// Checks the program of one file, for an editor: a command that was not run is no error there.
import type { Diagnostic } from "../../api.js";
import { placeFindings } from "../../diagnostics/place.js";
import { resolve } from "../../paths.js";
import type { Program } from "../../program/model/program.js";
import type { Programs } from "./programs.js";
import type { Checked } from "./queries.js";
import { findingsDespiteSkips } from "./skipped.js";

export async function diagnose(programs: Programs): Promise<Checked> {
  const { program } = await programs.typed();
  const files = [...program.files.keys()].filter((file) => !programs.isInLibrary(file));
  return { diagnostics: diagnosticsOf(programs, program), files };
}

/** Those that are found by the end of the anchor. The rest of the program adds to them, and takes none away. */
export async function diagnoseDeclarations(programs: Programs): Promise<Diagnostic[]> {
  const program = await programs.early("findings");
  return program ? diagnosticsOf(programs, program) : [];
}

function diagnosticsOf(programs: Programs, program: Program): Diagnostic[] {
  const { cwd } = programs.setup;
  const absolute = <Placed extends { file: string }>(placed: Placed): Placed => ({
    ...placed,
    file: resolve(cwd, placed.file),
  });
  return placeFindings(findingsDespiteSkips(program), (file) => programs.isOwn(file), cwd).map((diagnostic) => ({
    ...absolute(diagnostic),
    notes: diagnostic.notes.map(absolute),
  }));
}
