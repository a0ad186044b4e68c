// The preview `annotation-classes`: one type is both an annotation and its value at run time.

import type { NameScope } from "../../program/lookup/paths.js";
import { tryResolveType } from "../../program/lookup/types.js";
import type { Extension, TextEdit } from "../../program/model/extension.js";
import type { Program } from "../../program/model/program.js";
import { createDeclaredType } from "../../program/types/create.js";
import type { DeclaredType } from "../../program/types/type.js";
import type { Span } from "../../source/source.js";
import type { Annotation } from "../../syntax/nodes.js";
import { checkUse } from "./check.js";
import { annotationMethods } from "./methods.js";
import { lineageOf, type Use } from "./use.js";

export function createPreview(): Extension {
  // By span, which all the copies of an annotation share.
  const uses = new Map<Span | undefined, Use>();
  const reliedOnAt = new Set<Span | undefined>();
  const markers = new Set<Span | undefined>();

  return {
    name: "annotation-classes",
    annotationType(scope: NameScope, node: Annotation): DeclaredType | undefined {
      const type = tryResolveType(scope, node.path);
      if (!type && isMarker(node)) {
        markers.add(node.span);
        return createDeclaredType(scope.program.types, "annotation", MARKER, scope.program.types.topLevel);
      }
      if (type?.kind !== "declared" || !lineageOf(type).some(isMarked)) return undefined;
      uses.set(node.span, { type, node, scope });
      return type;
    },
    afterDeclarations(program: Program): void {
      for (const use of uses.values()) {
        const fault = use.scope.program === program ? checkUse(use) : undefined;
        if (fault) program.findings.push(fault.toFinding());
      }
    },
    macroMethods: annotationMethods(uses, reliedOnAt),
    reliedOnAt,
    edit(node): TextEdit[] {
      const { kind, span } = node;
      if (!span) return [];
      if (kind === "Annotation" && (uses.has(span) || markers.has(span))) {
        const gap = span.source.text[span.end] === " " ? 1 : 0;
        return [{ start: span.start, end: span.end + gap, text: "" }];
      }
      if (kind !== "ClassDef" || !opensAnnotation(span)) return [];
      return [{ start: span.start, end: span.start + KEYWORD.length, text: "class" }];
    },
  };
}

const MARKER = "Annotation";
const KEYWORD = "annotation";

function isMarker({ path }: Annotation): boolean {
  return path.names.length === 1 && path.names[0] === MARKER;
}

function isMarked({ form, annotations, spans }: DeclaredType): boolean {
  if (form !== "class" && form !== "struct") return false;
  return annotations.some(({ node }) => isMarker(node)) || spans.some(opensAnnotation);
}

/** An `annotation` with a body is parsed as a class. */
function opensAnnotation({ source, start }: Span): boolean {
  return source.text.startsWith(KEYWORD, start);
}
