// The two methods shared by all that can carry annotations.
import type { Program } from "../../program/model/program.js";
import type { Type } from "../../program/types/type.js";
import type { Annotation, TypeNode } from "../../syntax/nodes.js";
import { fault } from "../faults/errors.js";
import { annotationTypeOf } from "../reflection/declared.js";
import { typeIn } from "../values/nodes.js";
import { arg, type MethodTable, method, optional } from "./table.js";

export function annotationMethods<Self>(
  carried: (self: Self, program: Program) => readonly Annotation[] | undefined,
): MethodTable<Self> {
  return {
    annotation: method(
      "The last annotation of that type on it, or nil.",
      [arg("type", "TypeNode")],
      (
        self,
        [type],
        {
          run: {
            context: { program },
          },
        },
      ) => ofType(program, carried(self, program), type).at(-1),
    ),
    annotations: method(
      "Its annotations of that type; by default all, grouped by type.",
      [optional("type", "TypeNode")],
      (
        self,
        [type],
        {
          run: {
            context: { program },
          },
        },
      ) => (type ? ofType(program, carried(self, program), type) : grouped(program, carried(self, program))),
    ),
  };
}

function ofType(program: Program, annotations: readonly Annotation[] = [], node: TypeNode): Annotation[] {
  const type = typeIn(node);
  if (type.kind !== "declared" || type.form !== "annotation") {
    throw fault("macro-method-arguments", `${node.name} is not an annotation type.`);
  }
  return annotations.filter((annotation) => annotationTypeOf(program, annotation) === type);
}

function grouped(program: Program, annotations: readonly Annotation[] = []): Annotation[] {
  const types = new Set<Type | undefined>(annotations.map((annotation) => annotationTypeOf(program, annotation)));
  types.delete(undefined);
  return [...types].flatMap((type) =>
    annotations.filter((annotation) => annotationTypeOf(program, annotation) === type),
  );
}
