// Tells whether a method can stand in for an abstract one.

import { someNode } from "../../syntax/children.js";
import { nodesEqual } from "../../syntax/equal.js";
import type { Arg, Def, Node } from "../../syntax/nodes.js";
import { tryResolveType } from "../lookup/types.js";
import type { Program } from "../model/program.js";
import { isUnbound } from "../types/arguments.js";
import { instanceTypeOf } from "../types/create.js";
import { isSubtype } from "../types/hierarchy.js";
import type { Method } from "../types/members.js";
import type { Type } from "../types/type.js";

export interface Owned {
  readonly method: Method;
  /** The type that has the method, with its arguments filled in. */
  readonly owner: Type;
}

/** Whether `given` takes every call that `wanted` does. A restriction that cannot be resolved is taken to fit. */
export function acceptsAllCalls(program: Program, given: Owned, wanted: Owned): boolean {
  const { def } = given.method;
  const abstract = wanted.method.def;
  if (def.abstract || def.blockArity !== abstract.blockArity) return false;

  const covers = (own: Arg | undefined, theirs: Arg): boolean => {
    if (!own) return false;
    if (theirs.defaultValue && !(own.defaultValue && nodesEqual(own.defaultValue, theirs.defaultValue))) return false;
    if (!own.restriction || !theirs.restriction) return !own.restriction;
    if (nodesEqual(own.restriction, theirs.restriction)) return true;
    const wide = knownType(program, given, own.restriction);
    const narrow = knownType(program, wanted, theirs.restriction);
    return !wide || !narrow || isSubtype(narrow, wide);
  };
  const own = parametersOf(def);
  const theirs = parametersOf(abstract);
  const isOptional = (extra: Arg, rest: Arg | undefined): boolean =>
    extra.defaultValue !== undefined && (!rest || covers(extra, rest));
  const isShared = ({ name }: Arg): boolean => theirs.named.some((other) => other.name === name);
  return (
    theirs.positional.every((arg, index) => covers(own.positional[index] ?? own.splat, arg)) &&
    own.positional.slice(theirs.positional.length).every((arg) => isOptional(arg, theirs.splat)) &&
    (!theirs.splat || covers(own.splat, theirs.splat)) &&
    theirs.named.every((arg) => covers(own.named.find(({ name }) => name === arg.name) ?? def.doubleSplat, arg)) &&
    own.named.every((arg) => isShared(arg) || isOptional(arg, abstract.doubleSplat)) &&
    (!abstract.doubleSplat || covers(def.doubleSplat, abstract.doubleSplat))
  );
}

function parametersOf({ args, splatIndex = args.length }: Def): {
  positional: Arg[];
  splat: Arg | undefined;
  named: Arg[];
} {
  const splat = args.at(splatIndex);
  return {
    positional: args.slice(0, splatIndex),
    splat: splat?.name ? splat : undefined,
    named: args.slice(splatIndex + 1),
  };
}

function knownType(program: Program, { method, owner }: Owned, restriction: Node): Type | undefined {
  const { freeVars } = method.def;
  if (freeVars && someNode(restriction, (node) => node.kind === "Path" && freeVars.includes(node.names[0]))) {
    return undefined;
  }
  const type = tryResolveType({ program, lookup: instanceTypeOf(owner) }, restriction);
  return type && !isUnbound(type) ? type : undefined;
}
