// One place where a class is used as an annotation.
import type { NameScope } from "../../program/lookup/paths.js";
import { declarationOf } from "../../program/types/create.js";
import { ancestorsOf } from "../../program/types/hierarchy.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import type { Annotation } from "../../syntax/nodes.js";

export interface Use {
  readonly type: DeclaredType;
  readonly node: Annotation;
  /** Where the annotation is written. */
  readonly scope: NameScope;
}

/** A type and its ancestors, without their type arguments. */
export function lineageOf(type: Type): DeclaredType[] {
  return [type, ...ancestorsOf(type)].flatMap((ancestor) => declarationOf(ancestor) ?? []);
}
