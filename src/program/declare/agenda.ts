// Goes through files and their top-level statements. What is left to do is data, so that it can be taken up again.

import { append, setField } from "../../journal.js";
import type { Span } from "../../source/source.js";
import type { Node, Require } from "../../syntax/nodes.js";
import { endsRequires } from "../edits/requires.js";
import type { Agenda, Files, Frame, Pass, Statements } from "../model/agenda.js";
import type { Program, SourceFile } from "../model/program.js";
import { attempt, bodyFrame } from "./frame.js";
import { findFiles, readFile } from "./requires.js";
import { declare, declareMethodCall, tryCall, tryInline } from "./walk.js";

/**
 * Is called before a file is read, with its path, before a `require` looks for its files, and after the `require`s that
 * a file starts with. A mark that is taken in it can be resumed from.
 */
export type ResumePoint = (path: string | undefined) => void;

/** `loaded` takes those of the files that have not been read before. `cause` is the `require` that names them. */
export function filesAgenda(pass: Pass, paths: readonly string[], loaded: SourceFile[], cause?: Span): Agenda {
  return { kind: "files", paths, loaded, cause, index: 0, pass, outer: undefined };
}

export function workThrough(program: Program, first: Agenda | undefined, atResumePoint?: ResumePoint): void {
  for (let agenda = first; agenda; ) {
    if (atResumePoint && isResumePoint(program, agenda)) {
      program.agenda = agenda;
      program.nameMemo = undefined;
      atResumePoint(agenda.kind === "files" ? agenda.paths[agenda.index] : undefined);
      program.agenda = undefined;
    }
    agenda = agenda.kind === "files" ? nextFile(agenda) : nextStatement(agenda);
  }
}

/** For a `require` that no top-level statement leads to, such as one that a `finished` hook gives. */
export function declareRequire(frame: Frame, node: Require): void {
  workThrough(frame.program, requiredBy(frame, node, undefined));
}

function isResumePoint({ loaded }: Program, agenda: Agenda): boolean {
  if (agenda.kind === "statements") return agenda.statements[agenda.index]?.kind === "Require" || endsRequires(agenda);
  return agenda.index < agenda.paths.length && !loaded.has(agenda.paths[agenda.index]);
}

function nextFile(agenda: Agenda & Files): Agenda | undefined {
  const { pass, paths, index } = agenda;
  const { program } = pass;
  pass.annotations = [];
  if (index === paths.length) return agenda.outer;
  const outer = { ...agenda, index: index + 1 };
  if (program.loaded.has(paths[index])) return outer;
  const frame = bodyFrame(pass, program.types.topLevel);
  const file = readFile(frame, paths[index], agenda.cause);
  append(program.types, agenda.loaded, file);
  const statements = file.tree.kind === "Expressions" ? file.tree.expressions : [file.tree];
  return { kind: "statements", statements, frame, file, index: 0, pass, outer };
}

function nextStatement(agenda: Agenda & Statements): Agenda | undefined {
  const { statements, index, pass } = agenda;
  if (index === statements.length) return agenda.outer;
  let rest: Agenda | undefined = { ...agenda, index: index + 1 };
  let { frame } = agenda;
  // Each round goes into the text of one macro.
  for (let node = statements[index]; ; ) {
    if (node.kind === "Expressions" || (node.kind === "Require" && node !== statements[index])) {
      const inner = node.kind === "Expressions" ? node.expressions : [node];
      return { kind: "statements", statements: inner, frame, file: undefined, index: 0, pass, outer: rest };
    }
    if (node.kind === "Require") return requiredBy(frame, node, rest);
    const step = node.kind === "Call" ? tryCall(frame, node) : isInline(node) ? tryInline(frame, node) : "plain";
    if (step === "plain") {
      if (node.kind === "Call") declareMethodCall(frame, node);
      else if (declare(frame, node)) return skipRest(agenda);
      return rest;
    }
    if (!step) return rest;
    if (step.skippedFile) rest = skipRest(agenda);
    frame = { ...frame, parent: step };
    node = step.tree;
  }
}

function isInline({ kind }: Node): boolean {
  return kind === "MacroExpression" || kind === "MacroIf" || kind === "MacroFor" || kind === "MacroVerbatim";
}

/** `skip_file` ends the list of statements that it stands in. */
function skipRest({ file, statements, index, pass, outer }: Agenda & Statements): Agenda | undefined {
  if (file) setField(pass.program.types, file, "skippedAt", statements[index]);
  return outer;
}

function requiredBy(frame: Frame, node: Require, outer: Agenda | undefined): Agenda | undefined {
  frame.pass.annotations = [];
  const found = attempt(frame, () => findFiles(frame, node));
  return found ? { ...filesAgenda(frame.pass, found.paths, found.loaded, node.span), outer } : outer;
}
