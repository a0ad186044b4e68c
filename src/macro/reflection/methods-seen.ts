// A type's methods as macro code sees them: those that were written, and what the compiler adds to them.
import { placeOverload } from "../../program/declare/overloads.js";
import type { Program } from "../../program/model/program.js";
import { declarationOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { classVariablesOf, instanceVariablesOf } from "../../program/variables/index.js";
import type { Arg, Def, Node } from "../../syntax/nodes.js";
import { NOP } from "../values/nodes.js";
import { visibleDef } from "./declared.js";
import { restrictionFor } from "./restrictions.js";

/** Those that the type defines itself, with the overloads of a name together. */
export function methodsSeenIn(program: Program, type: Type): Def[] {
  const owner = declarationOf(type);
  const side = sideOf(type);
  if (!owner || !side || type.kind === "virtual") return [];
  const written = [...side.methods.values()].flat();
  const defs = written.map((method) => defSeenFor(program, method));
  const isClassSide = side === owner.classSide;
  if (owner.form === "enum") return [enumPrimitive(owner, isClassSide), ...defs];
  if (!isConstructed(owner)) return defs;
  if (hasDefaultConstructor(program, owner)) defs.push(madeUp(isClassSide ? "new" : "initialize", NOP));
  if (!isClassSide) return defs;

  // Each `initialize` declares a `new`, which takes its place among the names from the first of either.
  const initializers = owner.instanceSide.methods.get("initialize") ?? [];
  const since = owner.instanceSide.declared.find(({ def }) => def.name === "initialize")?.order ?? 0;
  const isLater = (name: string): boolean => (side.declared.find(({ def }) => def.name === name)?.order ?? 0) > since;
  const place = initializers.length > 0 ? defs.findIndex(({ name }) => name === "new" || isLater(name)) : -1;
  const listed = initializers.length > 0 ? defs.filter(({ name }) => name !== "new") : defs;
  if (initializers.length > 0) listed.splice(place < 0 ? listed.length : place, 0, ...constructorsOf(program, owner));
  return [madeUp("allocate", { kind: "Primitive", name: "allocate" }), ...listed];
}

export function hasMethodSeen(program: Program, type: Type, name: string): boolean {
  const mayBeAdded = name === "new" || name === "initialize" || name === "allocate" || name === "value";
  const defines = (owner: Type): boolean | undefined =>
    mayBeAdded ? methodsSeenIn(program, owner).some((def) => def.name === name) : sideOf(owner)?.methods.has(name);
  return type.kind !== "virtual" && [type, ...ancestorsOf(type)].some(defines);
}

/** Once all types are declared, `initialize` is protected, and a parameter that sets a variable has its type. */
export function defSeenFor(program: Program, method: Method): Def {
  const def = visibleDef(program, method);
  if (program.phase === "declaring") return def;
  const isHidden = def.name === "initialize" && def.visibility === "public";
  return { ...def, args: withVariableTypes(program, method, def), visibility: isHidden ? "protected" : def.visibility };
}

/** Numbers and their kin, which the compiler counts as neither classes nor structs. */
export function isPrimitive(type: Type): boolean {
  if (type.kind !== "declared" || type.namespace !== type.table.topLevel) return false;
  return /^(?:Nil|Bool|Char|Symbol|U?Int(?:8|16|32|64|128)|Float(?:32|64))$/.test(type.name);
}

function isConstructed(type: DeclaredType): boolean {
  return (type.form === "class" || type.form === "struct") && !isPrimitive(type);
}

/** A subclass finds its superclass's, so only the root of a program's own hierarchy is given one. */
function hasDefaultConstructor(program: Program, type: DeclaredType): boolean {
  const { Reference, Struct } = program.types.core;
  if (program.phase === "declaring" || (type !== Reference && type.superclass !== Struct)) return false;
  return [type, ...ancestorsOf(type)].every((owner) => {
    const declaration = declarationOf(owner);
    return !declaration?.instanceSide.methods.has("initialize") && !declaration?.classSide.methods.has("new");
  });
}

function madeUp(name: string, body: Node): Def {
  return { kind: "Def", name, args: [], body };
}

/** An enum's `value`, and the `new` that takes one. */
function enumPrimitive(owner: DeclaredType, isClassSide: boolean): Def {
  if (!isClassSide) return madeUp("value", { kind: "Primitive", name: "enum_value" });
  const restriction = owner.target && restrictionFor(owner.target, owner);
  const value: Arg = { kind: "Arg", name: "value", externalName: "value", restriction };
  return { ...madeUp("new", { kind: "Primitive", name: "enum_new" }), args: [value] };
}

/** The written `new` methods and those of each `initialize`, as one list of overloads. */
function constructorsOf(program: Program, owner: DeclaredType): Def[] {
  const methods = [
    ...(owner.classSide.methods.get("new") ?? []),
    ...(owner.instanceSide.methods.get("initialize") ?? []),
  ];
  const overloads: Method[] = [];
  for (const method of methods.sort((left, right) => left.order - right.order)) {
    placeOverload({ program, lookup: owner }, overloads, method);
  }
  return overloads.map((method) => (method.classSide ? defSeenFor(program, method) : constructorFor(program, method)));
}

function constructorFor(program: Program, initialize: Method): Def {
  const def = defSeenFor(program, initialize);
  const blockArg = def.usesBlockArg ? def.blockArg : undefined;
  return { ...def, name: "new", body: NOP, blockArg, returnType: undefined, visibility: initialize.visibility };
}

function withVariableTypes(program: Program, { owner }: Method, { args, body }: Def): Def["args"] {
  if (!isConstructed(owner) || program.settings.flags.has("no_restrictions_augmenter")) return args;
  const statements = body.kind === "Expressions" ? body.expressions : [body];
  const assignments = statements.filter((statement) => statement.kind === "Assign");
  return args.map((arg) => {
    if (arg.restriction) return arg;
    const isParameter = (node: Node): boolean => node.kind === "Var" && node.name === arg.name;
    const setsVariable = (node: Node): boolean => node.kind === "InstanceVar" || node.kind === "ClassVar";
    const target = assignments.find(
      (each) => isParameter(each.target) || (setsVariable(each.target) && isParameter(each.value)),
    )?.target;
    if (target?.kind !== "InstanceVar" && target?.kind !== "ClassVar") return arg;
    const variables = (target.kind === "InstanceVar" ? instanceVariablesOf : classVariablesOf)(program, owner);
    const type = variables.find((variable) => variable.name === target.name && variable.owner === owner)?.type;
    return type ? { ...arg, restriction: restrictionFor(type, owner) } : arg;
  });
}
