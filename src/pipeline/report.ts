// Puts what a run found into the library's terms.
import { join, sep } from "node:path";
import type { Diagnostic, Expansion } from "../api.js";
import type { Finding } from "../diagnostics/finding.js";
import { displayPath, placeFindings } from "../diagnostics/place.js";
import type { Program, SourceFile } from "../program/model.js";
import { instanceTypeOf } from "../program/types/create.js";
import { typeName } from "../program/types/name.js";
import { placeOf } from "../syntax/places.js";
import type { Setup } from "./setup.js";

/** The file that was asked about is the user's, wherever it lies; so is any outside the library and `lib/`. */
export function isUserFile({ path, root, settings }: Setup, file: string): boolean {
  return file === path || ![settings.library.folder, join(root, "lib")].some((folder) => file.startsWith(folder + sep));
}

export function diagnosticsOf(setup: Setup, findings: readonly Finding[]): Diagnostic[] {
  return placeFindings(findings, (file) => isUserFile(setup, file), setup.cwd);
}

export function expansionsIn({ cwd }: Setup, program: Program, files: readonly SourceFile[]): Expansion[] {
  const shownPaths = new Map(files.map(({ source }) => [source.file, displayPath(source.file, cwd)]));
  return program.steps.all.flatMap(({ name, scope, source, totals, depth }): Expansion[] => {
    const at = source.origin?.call;
    // Of an expansion that was stopped at a limit, the first step is enough.
    if (!at || !shownPaths.has(source.file) || (totals.refusal && depth > 0)) return [];
    const { file, line, column } = placeOf(at);
    const place = { file: shownPaths.get(file) ?? displayPath(file, cwd), line, column };
    return [{ ...place, macro: name, scope: typeName(instanceTypeOf(scope)), text: source.text }];
  });
}
