// Records what a type's body says of its instance and class variables, and checks it once all types are known.

import { SourceError } from "../../diagnostics/finding.js";
import { isLibraryFile } from "../../host/surroundings.js";
import { append } from "../../journal.js";
import type { Node } from "../../syntax/nodes.js";
import { resolveType } from "../lookup/types.js";
import type { DeferredCheck, Frame } from "../model/agenda.js";
import { declarationOf } from "../types/create.js";
import { superclassOf } from "../types/hierarchy.js";
import type { VariableDeclaration } from "../types/members.js";
import { typeName } from "../types/name.js";
import type { AppliedAnnotation, DeclaredType } from "../types/type.js";
import { allowOnly, applyAnnotations, takeWritten } from "./annotations.js";
import { defer, scopeOf } from "./frame.js";

export function declareVariable(frame: Frame, node: VariableDeclaration["node"], target: Node): void {
  const { program, type } = frame;
  const written = takeWritten(frame);
  const annotations: AppliedAnnotation[] = [];
  append(type.table, type.variables, { node, annotations, order: program.counters.order++ });
  if (written.length > 0) {
    // Unlike any other, a variable's annotation may be of a type that is declared further on.
    defer({ kind: "annotations", frame, target, written, applied: annotations });
  }
  if (node.kind !== "Assign" && node.span && !isLibraryFile(program, node.span.source.file)) {
    defer({ kind: "type", frame, name: node.declaredType });
  }
}

export function annotateVariable({ frame, target, written, applied }: DeferredCheck & { kind: "annotations" }): void {
  append(frame.type.table, applied, ...applyAnnotations(frame, written));
  checkAnnotations(frame.type, target, applied);
}

function checkAnnotations(type: DeclaredType, target: Node, annotations: readonly AppliedAnnotation[]): void {
  if (target.kind === "ClassVar") allowOnly(annotations, ["ThreadLocal"], "A class variable");
  const [first] = annotations;
  if (target.kind !== "InstanceVar" || !first) return;
  for (let parent = type.superclass; parent; parent = superclassOf(parent)) {
    const earlier = declarationOf(parent)?.variables.find(({ node }) => declares(node, target.name));
    if (!earlier) continue;
    const message = `${target.name} belongs to ${typeName(parent)}, so it can be annotated only there.`;
    throw new SourceError("bad-annotation", message, first.node.span, [
      { message: "It is declared here.", span: earlier.node.span },
    ]);
  }
}

function declares(node: VariableDeclaration["node"], name: string): boolean {
  return node.kind === "TypeDeclaration" && node.var.kind === "InstanceVar" && node.var.name === name;
}

/** Other faults in the type are left to the compiler. */
export function checkTypeExists(frame: Frame, name: Node): void {
  try {
    resolveType(scopeOf(frame), name);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    if (error.code === "unknown-type") frame.program.findings.push(error.toFinding());
  }
}
