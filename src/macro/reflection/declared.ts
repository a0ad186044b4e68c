// The copies of a program's methods, variables and annotations that macro code is handed.
import { remember } from "../../maps.js";
import { lookupPath } from "../../program/lookup/paths.js";
import type { Program } from "../../program/model/program.js";
import type { Method } from "../../program/types/members.js";
import type { AppliedAnnotation, Type } from "../../program/types/type.js";
import type { Variable } from "../../program/variables/index.js";
import { cloneNode } from "../../syntax/children.js";
import type { Annotation, Def, MetaVar, Node } from "../../syntax/nodes.js";
import { normalize } from "../../syntax/normalize.js";
import { typeNode } from "../values/nodes.js";

export function visibleDef(program: Program, method: Method): Def {
  return remember(defs, method, () => {
    const def = cloneNode(normalize(method.def) as Def);
    for (const parameter of [...def.args, def.doubleSplat, def.blockArg]) {
      for (const annotation of parameter?.annotations ?? []) {
        const type = lookupPath({ program, lookup: method.owner }, annotation.path);
        if (type?.kind === "declared") annotationTypes.set(annotation, type);
      }
    }
    return {
      ...def,
      body: method.primitive && method.primitive !== "fun" ? { kind: "Primitive", name: method.primitive } : def.body,
      visibility: method.visibility,
      annotations: method.annotations.map(visibleAnnotation),
    };
  });
}

export function visibleVariable({ name, type, defaultValue, annotations, span }: Variable): MetaVar {
  return {
    kind: "MetaVar",
    name: name.replace(/^@@?/, ""),
    type: type && typeNode(type),
    defaultValue: defaultValue && remember(defaults, defaultValue, () => cloneNode(normalize(defaultValue))),
    annotations: annotations.map(visibleAnnotation),
    span,
  };
}

export function visibleAnnotation(applied: AppliedAnnotation): Annotation {
  return remember(annotations, applied, () => {
    const copy = cloneNode(applied.node);
    annotationTypes.set(copy, applied.type);
    return copy;
  });
}

/** Nothing for an annotation in a macro's argument, which has not been applied to anything yet. */
export function annotationTypeOf(annotation: Annotation): Type | undefined {
  return annotationTypes.get(annotation);
}

// Memos that live as long as their keys. Each thing has one copy, so a change that macro code makes to it lasts.
const defs = new WeakMap<Method, Def>();
const defaults = new WeakMap<Node, Node>();
const annotations = new WeakMap<AppliedAnnotation, Annotation>();
const annotationTypes = new WeakMap<Annotation, Type>();
