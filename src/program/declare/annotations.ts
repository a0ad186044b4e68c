// Hands the annotations that are waiting to the declaration that follows them.
import { SourceError } from "../../diagnostics/finding.js";
import type { Annotation } from "../../syntax/nodes.js";
import { resolveType } from "../lookup/types.js";
import type { Frame } from "../model/agenda.js";
import { describeForm, typeName } from "../types/name.js";
import type { AppliedAnnotation } from "../types/type.js";
import { attempt, scopeOf } from "./frame.js";

export function takeAnnotations(frame: Frame): AppliedAnnotation[] {
  return applyAnnotations(frame, takeWritten(frame));
}

export function takeWritten({ pass }: Frame): Annotation[] {
  const written = pass.annotations;
  if (written.length > 0) pass.annotations = [];
  return written;
}

export function applyAnnotations(frame: Frame, written: readonly Annotation[]): AppliedAnnotation[] {
  return written.flatMap((node) => attempt(frame, () => applyAnnotation(frame, node)) ?? []);
}

/** Finds one of the annotations that the language itself provides. */
export function findBuiltin(annotations: readonly AppliedAnnotation[], name: string): Annotation | undefined {
  return annotations.find(({ type }) => type.name === name && type.namespace?.form === "top-level")?.node;
}

/** Throws unless each annotation is a built-in one among `allowed`. */
export function allowOnly(annotations: readonly AppliedAnnotation[], allowed: readonly string[], what: string): void {
  const stray = annotations.find((annotation) => !allowed.some((name) => findBuiltin([annotation], name)));
  if (!stray) return;
  const message = `${what} cannot be annotated with ${typeName(stray.type)}, only with ${allowed.join(", ")}.`;
  throw new SourceError("bad-annotation", message, stray.node.span);
}

function applyAnnotation(frame: Frame, node: Annotation): AppliedAnnotation {
  for (const extension of frame.program.extensions) {
    const added = extension.annotationType?.(scopeOf(frame), node);
    if (added) return { type: added, node };
  }
  const { path } = node;
  // These two mean the built-in annotations even inside a type that has a `Flags` of its own.
  const isReserved = path.names.length === 1 && (path.names[0] === "Primitive" || path.names[0] === "Flags");
  const type = resolveType(scopeOf(frame), isReserved ? { ...path, global: true } : path);
  if (type.kind !== "declared" || type.form !== "annotation") {
    throw new SourceError(
      "bad-annotation",
      `${typeName(type)} is ${describeForm(type)}, not an annotation.`,
      node.span,
    );
  }
  return { type, node };
}
