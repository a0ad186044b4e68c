// Reads a program's declarations: the prelude's, then those of its own files, then the `finished` hooks.
import { join } from "../../paths.js";
import type { Program } from "../model/program.js";
import { createPass } from "./frame.js";
import { fireFinished } from "./hooks.js";
import { declareFile } from "./requires.js";

export function declarePrelude(program: Program): void {
  const pass = createPass(program);
  declareFile(pass, join(program.settings.library.folder, "prelude.cr"), undefined);
  for (const check of pass.deferred) check();
}

export function declareEntries(program: Program, paths: readonly string[]): void {
  const pass = createPass(program);
  for (const path of paths) {
    if (!program.loaded.has(path)) program.entries.push(declareFile(pass, path, undefined));
  }
  fireFinished(pass);
  for (const check of pass.deferred) check();
  for (const extension of program.extensions) extension.afterDeclarations?.(program);
  program.phase = "typing";
}
