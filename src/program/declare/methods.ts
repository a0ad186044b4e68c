// Adds methods and macros to a type.
import { SourceError } from "../../diagnostics/finding.js";
import type { Def, Visibility } from "../../syntax/nodes.js";
import type { Program } from "../model/program.js";
import type { HookName, MacroDefinition, Method } from "../types/members.js";
import type { AppliedAnnotation, DeclaredType } from "../types/type.js";
import { placeOverload, replacesMacro } from "./overloads.js";

export interface MethodTraits {
  readonly visibility?: Visibility | undefined;
  readonly annotations?: readonly AppliedAnnotation[];
  readonly primitive?: string | undefined;
}

/** How many parameters each macro that the compiler calls by itself must have. */
const specialMacros = new Map<string, number>([
  ["inherited", 0],
  ["included", 0],
  ["extended", 0],
  ["finished", 0],
  ["method_added", 1],
  ["method_missing", 1],
]);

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
  side.declared.push(method);
  side.surveyed.push(method);
  program.methodOf.set(def, method);
  const overloads = side.methods.get(def.name);
  if (overloads) method.previous = placeOverload({ program, lookup: owner }, overloads, method);
  else side.methods.set(def.name, [method]);
  return method;
}

export function addMacro(program: Program, definition: MacroDefinition): void {
  const { node, owner } = definition;
  const { name } = node;
  const expected = specialMacros.get(name);
  if (expected !== undefined && node.args.length !== expected) {
    const message = `The '${name}' macro takes ${expected ? "exactly one parameter" : "no parameters"}.`;
    throw new SourceError("bad-declaration", message, node.nameSpan ?? node.span);
  }
  if (expected !== undefined && name !== "method_missing") {
    (name === "finished" ? program.finishedHooks : owner.hooks).push({ ...definition, name: name as HookName });
    return;
  }
  const overloads = owner.macros.get(name) ?? [];
  const index = overloads.findIndex((other) => replacesMacro(node, other.node));
  overloads[index < 0 ? overloads.length : index] = definition;
  owner.macros.set(name, overloads);
  program.macroNames.add(name);
}
