// The two methods shared by all that can carry annotations.
import type { Type } from "../../program/types/type.js";
import type { Annotation, TypeNode } from "../../syntax/nodes.js";
import { fault } from "../interpreter/errors.js";
import { annotationTypeOf } from "../reflection/declared.js";
import { typeIn } from "../values/nodes.js";
import { arg, type MethodTable, method, optional } from "./table.js";

export function annotationMethods<Self>(carried: (self: Self) => readonly Annotation[] | undefined): MethodTable<Self> {
  return {
    annotation: method("The last annotation of that type on it, or nil.", [arg("type", "TypeNode")], (self, [type]) =>
      ofType(carried(self), type).at(-1),
    ),
    annotations: method(
      "Its annotations of that type; by default all, grouped by type.",
      [optional("type", "TypeNode")],
      (self, [type]) => (type ? ofType(carried(self), type) : grouped(carried(self))),
    ),
  };
}

function ofType(annotations: readonly Annotation[] = [], node: TypeNode): Annotation[] {
  const type = typeIn(node);
  if (type.kind !== "declared" || type.form !== "annotation") {
    throw fault("macro-method-arguments", `${node.name} is not an annotation type.`);
  }
  return annotations.filter((annotation) => annotationTypeOf(annotation) === type);
}

function grouped(annotations: readonly Annotation[] = []): Annotation[] {
  const types = new Set<Type | undefined>(annotations.map(annotationTypeOf));
  types.delete(undefined);
  return [...types].flatMap((type) => annotations.filter((annotation) => annotationTypeOf(annotation) === type));
}
