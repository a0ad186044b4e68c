// Orders the overloads of a method, and tells when a definition replaces an earlier one.

import { nodesEqual } from "../../syntax/equal.js";
import type { Arg, Def, Macro, Node } from "../../syntax/nodes.js";
import { takesBlock } from "../../syntax/takes-block.js";
import { isSubtype } from "../types/hierarchy.js";
import type { Method } from "../types/members.js";
import type { Type } from "../types/type.js";
import type { NameScope } from "./paths.js";
import { tryResolveType } from "./types.js";

/** Puts a method before the first overload that is wider. Gives the one that it replaced, if it did. */
export function placeOverload(scope: NameScope, overloads: Method[], method: Method): Method | undefined {
  const index = overloads.findIndex((other) => comesNoLater(scope, method.def, other.def));
  const displaced = index < 0 ? undefined : overloads[index];
  const replaced = displaced && comesNoLater(scope, displaced.def, method.def) ? displaced : undefined;
  overloads.splice(displaced ? index : overloads.length, replaced ? 1 : 0, method);
  return replaced;
}

/** Whether `def` is to be tried no later than `other`. When that holds both ways, they are the same overload. */
export function comesNoLater(scope: NameScope, def: Def, other: Def): boolean {
  if (takesBlock(def) !== takesBlock(other)) return false;
  const own = arityOf(def);
  const theirs = arityOf(other);
  if (own.least > theirs.most || theirs.least > own.most) return own.least > theirs.most;
  if (!def.doubleSplat !== !other.doubleSplat) return !def.doubleSplat;
  if ((def.splatIndex === undefined) !== (other.splatIndex === undefined)) return def.splatIndex === undefined;
  const comparison = { scope, def, other };
  const narrower = (left: Arg | undefined, right: Arg | undefined): boolean =>
    !right?.restriction || (!!left?.restriction && isNarrower(comparison, left.restriction, right.restriction));
  const shared = def.splatIndex === undefined ? Math.min(own.most, theirs.most) : Math.min(own.least, theirs.least);
  for (let index = 0; index < shared; index++) {
    if (index === def.splatIndex && other.args[index]?.restriction) return false;
    if (!narrower(def.args[index], other.args[index])) return false;
  }
  if (def.splatIndex !== undefined && other.splatIndex !== undefined) {
    if (def.splatIndex !== other.splatIndex) return def.splatIndex > other.splatIndex;
    const splat = def.args[def.splatIndex];
    const otherSplat = other.args[def.splatIndex];
    if (!narrower(splat, otherSplat)) return false;
    if (splat?.restriction && !otherSplat?.restriction) return true;
  }
  const named = requiredNames(def);
  const otherNamed = requiredNames(other);
  if (!named && !otherNamed) return narrower(def.doubleSplat, other.doubleSplat);
  return sameNames(named, otherNamed) && (named ?? []).every((arg, index) => narrower(arg, otherNamed?.[index]));
}

/** A macro replaces one with as many parameters, the same splats, and the same required names. */
export function replacesMacro(macro: Macro, other: Macro): boolean {
  if (macro.args.length !== other.args.length || macro.splatIndex !== other.splatIndex) return false;
  return !macro.doubleSplat === !other.doubleSplat && sameNames(requiredNames(macro), requiredNames(other));
}

interface Comparison {
  readonly scope: NameScope;
  readonly def: Def;
  readonly other: Def;
}

/** How many positional arguments it takes. For `least`, the parameters after a named splat count as positional. */
export function arityOf({ args, splatIndex }: Def): { least: number; most: number } {
  let required = 0;
  while (required < args.length && !args[required].defaultValue) required++;
  if (splatIndex === undefined) return { least: required, most: args.length };
  if (args[splatIndex]?.name === "") return { least: Math.min(required, splatIndex), most: splatIndex };
  return { least: required < splatIndex ? required : required - 1, most: Number.POSITIVE_INFINITY };
}

/** Absent when no parameter follows a splat. */
function requiredNames({ args, splatIndex }: Def | Macro): Arg[] | undefined {
  if (splatIndex === undefined || splatIndex === args.length - 1) return undefined;
  const required = args.slice(splatIndex + 1).filter((arg) => !arg.defaultValue);
  return required.sort((left, right) => (left.externalName < right.externalName ? -1 : 1));
}

function sameNames(args: Arg[] | undefined, others: Arg[] | undefined): boolean {
  if (!args || !others) return args === others;
  return args.length === others.length && args.every((arg, index) => arg.externalName === others[index]?.externalName);
}

/** Whether all that fits `restriction` fits `other`, as far as the types declared so far can tell. */
function isNarrower(comparison: Comparison, restriction: Node, other: Node): boolean {
  if (other.kind === "Underscore") return true;
  if (restriction.kind === "Union") return restriction.types.every((member) => isNarrower(comparison, member, other));
  const isFree = isFreeVariable(comparison.def, restriction);
  const otherIsFree = isFreeVariable(comparison.other, other);
  if (isFree || otherIsFree)
    return isFree ? otherIsFree && nodesEqual(restriction, other) : restriction.kind !== "Underscore";
  if (other.kind === "Union") return other.types.some((member) => isNarrower(comparison, restriction, member));
  if (restriction.kind === "Metaclass" && other.kind === "Metaclass")
    return isNarrower(comparison, restriction.name, other.name);
  if (restriction.kind === "Generic" && other.kind === "Generic" && !restriction.namedArgs) {
    if (!isWrittenAlike(restriction.name, other.name) || restriction.typeVars.length !== other.typeVars.length)
      return false;
    return restriction.typeVars.every((arg, index) => isNarrower(comparison, arg, other.typeVars[index] as Node));
  }
  if (isWrittenAlike(restriction, other)) return true;
  if (restriction.kind === "Self" || other.kind === "Self") return false;
  const type = knownType(comparison.scope, restriction);
  const otherType = knownType(comparison.scope, other);
  if (type && otherType) return isSubtype(type, otherType);
  // A name that is not declared yet is taken for the wider one.
  return (
    other.kind === "Path" && (restriction.kind === "Generic" || (restriction.kind === "Path" && type !== undefined))
  );
}

/** Most restrictions are plain names, which need no general comparison. */
function isWrittenAlike(one: Node, other: Node): boolean {
  if (one.kind !== "Path" || other.kind !== "Path") return nodesEqual(one, other);
  const { names } = other;
  return (
    one.global === other.global &&
    one.names.length === names.length &&
    one.names.every((name, index) => name === names[index])
  );
}

function isFreeVariable({ freeVars }: Def, node: Node): boolean {
  return node.kind === "Path" && node.names.length === 1 && freeVars?.includes(node.names[0] ?? "") === true;
}

function knownType(scope: NameScope, node: Node): Type | undefined {
  const type = tryResolveType(scope, node);
  return type?.kind === "parameter" ? undefined : type;
}
