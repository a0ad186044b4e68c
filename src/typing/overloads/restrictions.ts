// Holds a type against a restriction as it is written, and binds the free variables in it.
import { lookupPath, type NameScope } from "../../program/lookup/paths.js";
import { tryResolveType } from "../../program/lookup/types.js";
import { devirtualize, instanceTypeOf, isType, metaclassOf, tupleOf } from "../../program/types/create.js";
import { ancestorsOf, isSubtype } from "../../program/types/hierarchy.js";
import type { DeclaredType, GenericInstance, Type, TypeArgument } from "../../program/types/type.js";
import { membersOf, unionOf } from "../../program/types/union.js";
import type { Generic, Node, ProcNotation } from "../../syntax/nodes.js";
import { isOpen, keepMembers, narrowTo, subtypesOf, withoutAliases } from "../flow/narrowing.js";
import type { Inference } from "../state.js";
import { isNever } from "../values.js";

export interface Matching extends NameScope {
  readonly inference: Inference;
  readonly freeVars: Map<string, TypeArgument>;
  /** The method's `forall` names. */
  readonly forall: readonly string[];
  /** A restriction names a type that is not known, so it was taken to fit. */
  unsure: boolean;
}

/** The part of `type` that fits: `NoReturn` when none does. */
export function restrict(matching: Matching, type: Type, node: Node): Type {
  const free = freeName(matching, node);
  if (free !== undefined) {
    const bound = matching.freeVars.get(free);
    if (bound) return isType(bound) ? narrowTo(matching.inference, type, bound) : type.table.core.NoReturn;
    matching.freeVars.set(free, type);
    return type;
  }
  switch (node.kind) {
    case "Underscore":
      return type;
    case "Union":
      return restrictToAny(matching, type, node.types);
    case "Generic":
      return restrictToGeneric(matching, type, node);
    case "Metaclass":
      return eachMember(type, (member) => restrictToClass(matching, member, node.name));
    case "ProcNotation":
      return keepMembers(type, (member) => fitsProc(matching, member, node));
    default: {
      const wanted = tryResolveType(matching, node);
      if (wanted)
        return eachMember(type, (member) =>
          fitsLoosely(member, wanted) ? member : narrowTo(matching.inference, member, wanted),
        );
      matching.unsure = true;
      return type;
    }
  }
}

/** The name that a restriction binds: one after `forall`, or a parameter of a generic that is given no arguments. */
export function freeName(matching: Matching, node: Node): string | undefined {
  if (node.kind !== "Path" || node.global || node.names.length > 1) return undefined;
  const name = node.names[0] as string;
  const { lookup, forall } = matching;
  if (forall.includes(name)) return name;
  if (lookup.kind === "declared")
    return lookup.parameters?.some((parameter) => parameter.name === name) ? name : undefined;
  const found = lookup.kind === "instance" ? lookupPath(matching, node) : undefined;
  return found?.kind === "parameter" ? found.name : undefined;
}

/** Whether each argument fits its restriction wholly. One restriction may be a splat. */
function fitsAll(matching: Matching, args: readonly TypeArgument[], nodes: readonly Node[]): boolean {
  const splat = nodes.findIndex(({ kind }) => kind === "Splat");
  const extra = args.length - nodes.length;
  if (splat < 0 ? extra !== 0 : extra < -1) return false;
  return nodes.every((node, index) => {
    if (node.kind !== "Splat") return fits(matching, args[index > splat ? index + extra : index] as TypeArgument, node);
    return fits(matching, tupleOf(matching.program.types, args.slice(index, index + extra + 1)), node.exp);
  });
}

function fits(matching: Matching, argument: TypeArgument, node: Node): boolean {
  if (!isType(argument)) {
    const free = freeName(matching, node);
    if (free !== undefined && !matching.freeVars.has(free)) matching.freeVars.set(free, argument);
    return node.kind !== "NumberLiteral" || node.value === argument.value;
  }
  const isFree = freeName(matching, node) !== undefined;
  const type = isFree ? argument : withoutAliases(matching.inference, argument);
  return restrict(matching, type, node) === type;
}

/** As a restriction, `Array(Int32 | String)` takes an `Array(Int32)` too. */
function fitsLoosely(type: TypeArgument, wanted: TypeArgument | undefined): boolean {
  if (!wanted || !isType(type) || !isType(wanted)) return false;
  if (isSubtype(type, wanted)) return true;
  if (type.kind === "union") return type.members.every((member) => fitsLoosely(member, wanted));
  return membersOf(wanted).some(
    (part) =>
      part.kind === "instance" &&
      !part.keys &&
      part.generic !== type.table.core.Proc &&
      instancesAbove(type, part.generic).some(
        ({ args }) =>
          args.length === part.args.length && args.every((arg, index) => fitsLoosely(arg, part.args[index])),
      ),
  );
}

/** A free variable among the alternatives takes what the others leave. */
function restrictToAny(matching: Matching, type: Type, alternatives: readonly Node[]): Type {
  const free = alternatives.filter((node) => freeName(matching, node) !== undefined);
  const kept = alternatives.filter((node) => !free.includes(node)).map((node) => restrict(matching, type, node));
  const rest = keepMembers(type, (member) => !kept.some((part) => isSubtype(member, part)));
  if (isNever(rest)) {
    for (const node of free) restrict(matching, type, node);
    return type;
  }
  const all = unionOf(type.table, [...kept, ...free.map((node) => restrict(matching, rest, node))]);
  return isSubtype(type, all) ? type : all;
}

function restrictToGeneric(matching: Matching, type: Type, node: Generic): Type {
  const named = node.name.kind === "Path" ? lookupPath(matching, node.name) : undefined;
  const generic = named?.kind === "instance" ? named.generic : named;
  if (generic?.kind !== "declared") {
    matching.unsure = true;
    return type;
  }
  if (generic === type.table.core.Proc) {
    const proc: ProcNotation = {
      kind: "ProcNotation",
      inputs: node.typeVars.slice(0, -1),
      output: node.typeVars.at(-1),
    };
    if (proc.output?.kind !== "Splat") return restrict(matching, type, proc);
  }
  if (generic === type.table.core.Union) return restrictToAny(matching, type, node.typeVars);
  const fitsGeneric = (member: Type): boolean =>
    instancesAbove(member, generic).some((instance) => fitsArguments(matching, instance, node));
  return eachMember(type, (member) => {
    if (fitsGeneric(member)) return member;
    return unionOf(type.table, isOpen(member) ? subtypesOf(matching.inference, member).filter(fitsGeneric) : []);
  });
}

function instancesAbove(type: Type, generic: DeclaredType): GenericInstance[] {
  const plain = devirtualize(type);
  if (plain.kind === "instance" && plain.generic === generic) return [plain];
  return ancestorsOf(plain).filter(
    (above): above is GenericInstance => above.kind === "instance" && above.generic === generic,
  );
}

function fitsArguments(
  matching: Matching,
  { args, keys }: GenericInstance,
  { typeVars, namedArgs = [] }: Generic,
): boolean {
  if (!keys) return fitsAll(matching, args, typeVars);
  if (keys.length !== namedArgs.length) return false;
  return namedArgs.every(({ name, value }) => {
    const argument = args[keys.indexOf(name)];
    return argument !== undefined && fits(matching, argument, value);
  });
}

function restrictToClass(matching: Matching, member: Type, node: Node): Type {
  const { NoReturn } = member.table.core;
  if (member.kind !== "metaclass") return NoReturn;
  const instance = instanceTypeOf(member);
  const kept = restrict(matching, instance, node);
  if (kept === instance) return member;
  return instance.kind === "virtual" && !isNever(kept) ? eachMember(kept, metaclassOf) : NoReturn;
}

function fitsProc(matching: Matching, type: Type, { inputs = [], output }: ProcNotation): boolean {
  const { Proc, Nil } = type.table.core;
  if (type.kind !== "instance" || type.generic !== Proc || !fitsAll(matching, type.args.slice(0, -1), inputs))
    return false;
  return (
    !output || tryResolveType(matching, output) === Nil || fits(matching, type.args.at(-1) as TypeArgument, output)
  );
}

function eachMember(type: Type, change: (member: Type) => Type): Type {
  if (type.kind !== "union") return change(type);
  const changed = membersOf(type).map(change);
  return changed.every((member, index) => member === type.members[index]) ? type : unionOf(type.table, changed);
}
