// The two methods shared by all that can carry annotations.
import type { Annotation, TypeNode } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { arg, type MethodTable, method, optional } from "../run/method-table.js";
import type { Types } from "../run/reflection.js";

export function annotationMethods<Self>(
  carried: (self: Self, types: Types) => readonly Annotation[] | undefined,
): MethodTable<Self> {
  const find = (self: Self, type: TypeNode | undefined, types: Types): Annotation[] => {
    const annotations = carried(self, types) ?? [];
    return type ? ofType(types, annotations, type) : grouped(types, annotations);
  };
  return {
    annotation: method(
      "The last annotation of that type on it, or nil.",
      [arg("type", "TypeNode")],
      (self, [type], { run }) => find(self, type, run.context.types).at(-1),
    ),
    annotations: method(
      "Its annotations of that type; by default all, grouped by type.",
      [optional("type", "TypeNode")],
      (self, [type], { run }) => find(self, type, run.context.types),
    ),
  };
}

function ofType(types: Types, annotations: readonly Annotation[], node: TypeNode): Annotation[] {
  if (types.formOf(node) !== "annotation") {
    throw fault("macro-method-arguments", `${node.name} is not an annotation type.`);
  }
  return annotations.filter((annotation) => types.typeOfAnnotation(annotation) === node.type);
}

function grouped(types: Types, annotations: readonly Annotation[]): Annotation[] {
  const found = new Set(annotations.map((annotation) => types.typeOfAnnotation(annotation)));
  found.delete(undefined);
  return [...found].flatMap((type) => annotations.filter((annotation) => types.typeOfAnnotation(annotation) === type));
}
