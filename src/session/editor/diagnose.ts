// Checks the program of one file, for an editor: a command that was not run is no error there.
import type { Diagnostic } from "../../api.js";
import type { Finding, SourceError } from "../../diagnostics/finding.js";
import { placeFindings } from "../../diagnostics/place.js";
import { resolve } from "../../paths.js";
import type { Program } from "../../program/model/program.js";
import { isError } from "../specs.js";
import type { Programs } from "./programs.js";
import type { Checked } from "./queries.js";
import { findingsDespiteSkips, isRefusal } from "./skipped.js";

export async function diagnose(programs: Programs): Promise<Checked> {
  const { program } = await programs.typed();
  const files = [...program.files.keys()].filter((file) => !programs.isInLibrary(file));
  return { diagnostics: diagnosticsOf(programs, program), files };
}

/** Those that are found by the end of the anchor. The rest of the program adds to them, and takes none away. */
export async function diagnoseDeclarations(programs: Programs): Promise<Diagnostic[]> {
  let program = await programs.early("steps");
  if (program?.findings.some((finding) => isError(finding) && !isRefusal(finding)))
    program = await programs.early("findings");
  return program ? diagnosticsOf(programs, program) : [];
}

export function diagnoseSyntax(error: SourceError | undefined, cwd: string): Diagnostic[] {
  return placed(error ? [error.toFinding()] : [], () => true, cwd);
}

function diagnosticsOf(programs: Programs, program: Program): Diagnostic[] {
  return placed(findingsDespiteSkips(program), (file) => programs.isOwn(file), programs.setup.cwd);
}

function placed(findings: Finding[], isOwn: (file: string) => boolean, cwd: string): Diagnostic[] {
  const absolute = <Placed extends { file: string }>(each: Placed): Placed => ({
    ...each,
    file: resolve(cwd, each.file),
  });
  return placeFindings(findings, isOwn, cwd).map((diagnostic) => ({
    ...absolute(diagnostic),
    notes: diagnostic.notes.map(absolute),
  }));
}
