// Reads the program of a `run` call as the compiler will, so that the host learns all that its build depends on.
import { UsageError } from "../diagnostics/finding.js";
import type { Build, Host } from "../host/host.js";
import { settingsOfBuild } from "../host/settings.js";
import { isLibraryFile } from "../host/surroundings.js";
import { declareEntries, declarePrelude } from "../program/declare/index.js";
import { createProgram } from "../program/model/create.js";
import type { Program } from "../program/model/program.js";
import { writtenSpan } from "../source/places.js";
import { instantiateProgram } from "../typing/index.js";

/** Says whether it saw everything: not after an error, nor where macro code stayed undecided. */
export function surveyProgram(build: Build, host: Host): boolean {
  try {
    const program = createProgram(host, settingsOfBuild(host, build), []);
    declarePrelude(program);
    declareEntries(program, [build.file]);
    // With the methods that nothing seems to call, so that no read is missed for want of a type.
    instantiateProgram(
      program,
      [...program.files.values()].filter(({ library }) => !library),
    );
    const isUnsure = program.findings.some(({ severity, code }) => severity === "error" || code === "macro-undecided");
    return !isUnsure && !program.incomplete && !bindsNativeCode(program);
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

/** Which files the linker takes for a `lib` cannot be told. */
function bindsNativeCode(program: Program): boolean {
  return [...program.declaredBy.keys()].some(
    ({ kind, span }) => kind === "LibDef" && span && !isLibraryFile(program, writtenSpan(span).source.file),
  );
}
