// Adds methods and macros to a type.

import { SourceError } from "../../diagnostics/finding.js";
import { addMember, append, appendAt, deleteEntry, setEntry, splice } from "../../journal.js";
import type { Def, Visibility } from "../../syntax/nodes.js";
import { placeOverload, replacesMacro } from "../lookup/overloads.js";
import type { Program } from "../model/program.js";
import { sideOf } from "../types/hierarchy.js";
import { isHookName, parameterCountOf } from "../types/hooks.js";
import type { MacroDefinition, Method } from "../types/members.js";
import type { AppliedAnnotation, DeclaredType, Type } from "../types/type.js";

export interface MethodTraits {
  readonly visibility?: Visibility | undefined;
  readonly annotations?: readonly AppliedAnnotation[];
  readonly primitive?: string | undefined;
}

export function addMethod(
  program: Program,
  owner: DeclaredType,
  classSide: boolean,
  def: Def,
  traits: MethodTraits = {},
): Method {
  const { visibility = "public", annotations = [], primitive } = traits;
  const order = program.counters.order++;
  const method: Method = { def, owner, classSide, visibility, annotations, previous: undefined, primitive, order };
  const side = classSide ? owner.classSide : owner.instanceSide;
  const { types } = program;
  append(types, side.declared, method);
  append(types, side.surveyed, method);
  setEntry(types, program.methodOf, def, method);
  const overloads = side.methods.get(def.name)?.slice() ?? [];
  method.previous = placeOverload({ program, lookup: owner }, overloads, method);
  setEntry(types, side.methods, def.name, overloads.slice());
  return method;
}

export function removeMethod({ types, methodOf }: Program, method: Method): void {
  const { owner, classSide, def } = method;
  const { declared, methods } = classSide ? owner.classSide : owner.instanceSide;
  splice(types, declared, declared.indexOf(method), 1);
  setEntry(types, methods, def.name, methods.get(def.name)?.filter((other) => other !== method) ?? []);
  deleteEntry(types, methodOf, def);
}

/**
 * When a call on a virtual type matches a method that mentions `@type`, the compiler copies that method into each
 * subtype that has no match of its own, before it types any of them. The subtype's `methods` lists it from then on.
 */
export function copyIntoSubtype({ types, copiedMethods }: Program, subtype: Type, method: Method): void {
  const side = sideOf(subtype);
  if (!side || (subtype.kind === "metaclass" && subtype.instance.kind === "instance")) return;
  if (copiedMethods.get(side)?.includes(method)) return;
  appendAt(types, copiedMethods, side, method);
  types.reads?.copied(subtype, method);
}

export function addMacro(program: Program, definition: MacroDefinition): void {
  const { node, owner } = definition;
  const { name } = node;
  const expected = parameterCountOf(name);
  if (expected !== undefined && node.args.length !== expected) {
    const message = `The '${name}' macro takes ${expected ? "exactly one parameter" : "no parameters"}.`;
    throw new SourceError("bad-declaration", message, node.nameSpan ?? node.span);
  }
  const { types } = program;
  if (isHookName(name)) {
    append(types, name === "finished" ? program.finishedHooks : owner.hooks, { ...definition, name });
    return;
  }
  const overloads = owner.macros.get(name)?.slice() ?? [];
  const index = overloads.findIndex((other) => replacesMacro(node, other.node));
  overloads[index < 0 ? overloads.length : index] = definition;
  setEntry(types, owner.macros, name, overloads);
  addMember(types, program.macroNames, name);
}
