// Reads a program's declarations: the prelude's, then those of its own files, then the `finished` hooks.

import { splice } from "../../journal.js";
import { join } from "../../paths.js";
import type { DeferredCheck } from "../model/agenda.js";
import { digestsOfFiles, mix } from "../model/digests.js";
import type { Program } from "../model/program.js";
import { filesAgenda, type ResumePoint, workThrough } from "./agenda.js";
import { attempt, createPass } from "./frame.js";
import { fireFinished } from "./hooks.js";
import { annotateVariable, checkTypeExists } from "./variables.js";
import { refuseLaterMacro } from "./walk.js";

export function declarePrelude(program: Program): void {
  const { library, prelude = join(library.folder, "prelude.cr") } = program.settings;
  workThrough(program, filesAgenda(createPass(program), [prelude], []));
  runDeferredChecks(program);
  const digest = [...digestsOfFiles(program, new WeakMap()).values()].reduce(mix, program.types.nextId);
  Object.assign(program.prelude, { types: program.types.nextId, order: program.counters.order, digest });
}

export function declareEntries(program: Program, paths: readonly string[]): void {
  declareFiles(program, paths);
  finishDeclarations(program);
}

/** Adds entry files to the program. It may be called several times before `finishDeclarations`. */
export function declareFiles(program: Program, paths: readonly string[], atResumePoint?: ResumePoint): void {
  workThrough(program, filesAgenda(createPass(program), paths, program.entries), atResumePoint);
}

/** After `rollBack` to a mark that was taken at a resume point, does the rest of that `declareFiles`. */
export function resumeDeclaring(program: Program, atResumePoint?: ResumePoint): void {
  const { agenda } = program;
  program.agenda = undefined;
  // A run that was cancelled may have stopped inside a hook.
  if (agenda) agenda.pass.inMethodAdded = false;
  workThrough(program, agenda, atResumePoint);
}

export function finishDeclarations(program: Program): void {
  fireFinished(createPass(program));
  runDeferredChecks(program);
  for (const extension of program.extensions) extension.afterDeclarations?.(program);
  program.phase = "typing";
}

function runDeferredChecks({ deferredChecks, types }: Program): void {
  for (const check of deferredChecks) attempt(check.frame, () => runCheck(check));
  splice(types, deferredChecks, 0, deferredChecks.length);
}

function runCheck(check: DeferredCheck): void {
  if (check.kind === "call") refuseLaterMacro(check.frame, check.call);
  else if (check.kind === "type") checkTypeExists(check.frame, check.name);
  else annotateVariable(check);
}
