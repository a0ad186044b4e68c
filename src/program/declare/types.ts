// Declares and reopens classes, structs, modules, annotations and aliases.

import { append, setField } from "../../journal.js";
import type { Alias, AnnotationDef, ClassDef, ModuleDef, Node } from "../../syntax/nodes.js";
import { resolveType } from "../lookup/types.js";
import type { Frame } from "../model/agenda.js";
import { createParameters, declarationOf, devirtualize, tupleOf } from "../types/create.js";
import { describeForm, typeName } from "../types/name.js";
import type { DeclaredType, Type } from "../types/type.js";
import { findBuiltin, takeAnnotations } from "./annotations.js";
import { attempt, isMarkedPrivate, nestedFrame, noteMissing, refuse } from "./frame.js";
import { fireInherited } from "./hooks.js";
import { openType } from "./namespaces.js";
import { declare } from "./walk.js";

export function declareClass(frame: Frame, node: ClassDef): void {
  const annotations = takeAnnotations(frame);
  const { type, isNew } = openType(
    frame,
    node,
    node.name,
    node.struct ? "struct" : "class",
    frame.visibility === "private",
  );
  const body = nestedFrame(frame, type);
  settleParameters(type, node, isNew);
  const superclass =
    node.superclass && attempt(frame, () => superclassFor(frame, type, node.superclass as Node, isNew));
  if (node.superclass && !superclass) noteMissing(body, "");
  if (isNew) {
    const { Struct, Reference } = frame.program.types.core;
    type.abstract = node.abstract;
    type.superclass = superclass ?? (node.struct ? Struct : Reference);
    type.parents = type.ancestors = undefined;
  }
  append(type.table, type.annotations, ...annotations);
  const extern = findBuiltin(annotations, "Extern");
  if (extern) {
    const isUnion = extern.namedArgs?.some(
      ({ name, value }) => name === "union" && value.kind === "BoolLiteral" && value.value,
    );
    setField(type.table, type, "extern", isUnion ? "union" : "struct");
  }
  // A class is among its parent's subclasses only once its first body has been read, unless the parent is generic.
  const parent = isNew && type.superclass ? declarationOf(type.superclass) : undefined;
  if (parent?.parameters) append(type.table, parent.subclasses, type);
  if (isNew) fireInherited(body, node);
  declare(body, node.body);
  if (parent && !parent.parameters) append(type.table, parent.subclasses, type);
}

export function declareModule(frame: Frame, node: ModuleDef): void {
  const annotations = takeAnnotations(frame);
  const { type, isNew } = openType(frame, node, node.name, "module", frame.visibility === "private");
  settleParameters(type, node, isNew);
  append(type.table, type.annotations, ...annotations);
  declare(nestedFrame(frame, type), node.body);
}

export function declareAnnotation(frame: Frame, node: AnnotationDef): void {
  takeAnnotations(frame);
  openType(frame, node, node.name, "annotation", false);
}

export function declareAlias(frame: Frame, node: Alias): void {
  const annotations = takeAnnotations(frame);
  const { type } = openType(frame, node, node.name, "alias", isMarkedPrivate(frame, node));
  type.targetName = node.value;
  append(type.table, type.annotations, ...annotations);
}

function settleParameters(type: DeclaredType, node: ClassDef | ModuleDef, isNew: boolean): void {
  const { typeVars, splatIndex } = node;
  if (!typeVars) return;
  if (isNew) {
    type.parameters = createParameters(type, typeVars, splatIndex);
  } else if (typeVars.join() !== type.parameters?.map(({ name }) => name).join()) {
    throw refuse(node, `These type parameters are not those that ${typeName(type)} was declared with.`);
  }
}

function superclassFor(frame: Frame, type: DeclaredType, name: Node, isNew: boolean): Type {
  const superclass = devirtualize(resolveWithout(frame, type, name, isNew));
  const declaration = superclass.kind === "metaclass" ? undefined : declarationOf(superclass);
  if (!isNew) {
    if (superclass === type.superclass) return superclass;
    const declared = type.superclass ? typeName(type.superclass) : "none";
    throw refuse(name, `${typeName(type)} was declared with the superclass ${declared}, and cannot change it.`);
  }
  if (declaration?.form !== type.form) {
    throw refuse(
      name,
      `A ${type.form} cannot inherit from ${typeName(superclass)}, which is ${describeForm(superclass)}.`,
    );
  }
  if (superclass === declaration && declaration.parameters) {
    throw refuse(name, `To inherit from ${typeName(superclass)}, give its type arguments.`);
  }
  if (declaration.form === "struct" && !declaration.abstract) {
    throw refuse(name, `${typeName(superclass)} is not abstract, and only an abstract struct can be inherited from.`);
  }
  return superclass;
}

/** In `class Foo < Foo`, the second name is that of an outer type: a new class cannot be seen from its own heading. */
function resolveWithout({ program, type: lookup }: Frame, type: DeclaredType, name: Node, isNew: boolean): Type {
  const freeVars = new Map(
    type.parameters?.map((item) => [item.name, item.splat ? tupleOf(type.table, [item]) : item]),
  );
  if (isNew) type.namespace?.names.delete(type.name);
  try {
    return resolveType({ program, lookup, freeVars }, name);
  } finally {
    if (isNew) type.namespace?.names.set(type.name, type);
    program.nameMemo?.delete(type.name);
  }
}
