// Makes the frames of the declaration pass, and lets it go on after an error.

import { SourceError } from "../../diagnostics/finding.js";
import { append } from "../../journal.js";
import type { Node } from "../../syntax/nodes.js";
import type { NameScope } from "../lookup/paths.js";
import type { DeferredCheck, Frame, Pass } from "../model/agenda.js";
import type { Program } from "../model/program.js";
import type { Site } from "../model/site.js";
import type { Step } from "../model/steps.js";
import { metaclassOf } from "../types/create.js";
import type { DeclaredType } from "../types/type.js";

export function createPass(program: Program): Pass {
  return { program, annotations: [], inMethodAdded: false };
}

/** A type's body shares its local variables with the code around it. */
export function nestedFrame({ pass, parent, locals }: Frame, type: DeclaredType): Frame {
  return { ...bodyFrame(pass, type, parent), locals };
}

/** The frame of a type's body, or of a file. */
export function bodyFrame(pass: Pass, type: DeclaredType, parent?: Step, mode?: Site["mode"]): Frame {
  return {
    pass,
    program: pass.program,
    type,
    parent,
    locals: new Set(),
    mode,
    visibility: "public",
    within: "statement",
  };
}

export function siteOf({ program, type, locals, mode, parent }: Frame): Site {
  return { program, self: metaclassOf(type), lookup: type, locals: () => locals, mode, parent };
}

export function scopeOf({ program, type }: Frame): NameScope {
  return { program, lookup: type };
}

/** Reports a fault in the source and gives nothing, so that the caller can go on to the next thing. */
export function attempt<Value>({ program }: Frame, work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    program.findings.push(error.toFinding());
    return undefined;
  }
}

export function defer(check: DeferredCheck): void {
  const { program } = check.frame;
  append(program.types, program.deferredChecks, check);
}

/** `text` is as in `MissingDeclarations`. */
export function noteMissing({ program, type }: Frame, text: string | undefined): void {
  program.incomplete ??= "error";
  program.missingDeclarations.push({ type, text, findings: program.findings.length });
}

/** `private` before a macro call does not reach the enums, aliases, libs and constants that it gives. */
export function isMarkedPrivate({ visibility, modified }: Frame, node: Node): boolean {
  return visibility === "private" && modified === node;
}

export function refuse(node: Node, message: string): SourceError {
  return new SourceError("bad-declaration", message, ("nameSpan" in node && node.nameSpan) || node.span);
}
