// Where the declaration pass stands, and how it goes on after an error.

import { SourceError } from "../../diagnostics/finding.js";
import { append } from "../../journal.js";
import type { Annotation, Node, Visibility } from "../../syntax/nodes.js";
import type { NameScope } from "../lookup/paths.js";
import type { Program } from "../model/program.js";
import type { Site } from "../model/site.js";
import type { Step } from "../model/steps.js";
import { metaclassOf } from "../types/create.js";
import type { DeclaredType } from "../types/type.js";

export interface Pass {
  readonly program: Program;
  /** Those that wait for the next declaration, which may come out of a macro. */
  annotations: Annotation[];
  /** A method that a `method_added` hook defines fires no hook itself. */
  inMethodAdded: boolean;
}

export interface Frame {
  readonly pass: Pass;
  readonly program: Program;
  /** The type whose body this is. */
  readonly type: DeclaredType;
  readonly parent: Step | undefined;
  readonly locals: Set<string>;
  readonly mode: Site["mode"];
  /** Given by a modifier before this node, or before the macro call that it came from. */
  readonly visibility: Visibility;
  /** The node that stands right after that modifier. */
  readonly modified?: Node;
  /** What encloses the node. Only a statement may declare, and only in a `block` may a macro be defined later. */
  readonly within: "statement" | "expression" | "block";
}

export function createPass(program: Program): Pass {
  return { program, annotations: [], inMethodAdded: false };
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

/** Has `check` run once all types and macros are declared. */
export function defer(frame: Frame, check: () => void): void {
  append(frame.program.types, frame.program.deferredChecks, () => attempt(frame, check));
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
