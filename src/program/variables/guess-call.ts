// The type of a call in an assigned value: a constructor, a C function, or a method whose result is plain to see.
import { walk } from "../../syntax/children.js";
import type { Call, Def, Node } from "../../syntax/nodes.js";
import { tryResolveType } from "../lookup/types.js";
import { isUnbound } from "../types/arguments.js";
import { declarationOf, devirtualize, instanceTypeOf, instantiate, metaclassOf } from "../types/create.js";
import { ancestorsOf, isSubtype, sideOf } from "../types/hierarchy.js";
import type { Method } from "../types/members.js";
import type { Type } from "../types/type.js";
import { mergeTypes } from "../types/union.js";
import { type GuessScope, namesIn, storableType, withSubclasses } from "./scope.js";

export function guessCall(scope: GuessScope, call: Call, guess: Guess): Type | undefined {
  const expansion = scope.program.steps.byNode.get(call)?.find((step) => !step.instance);
  if (expansion) return guess(scope, expansion.tree);
  scope.assignOut(call);

  const { obj } = call;
  if (!obj) {
    if (call.name === "new") return guessOwnConstructor(scope, call, guess);
    return call.global ? classMethodResult(scope, scope.program.types.topLevel, call, guess) : undefined;
  }
  if (obj.kind !== "Path" && obj.kind !== "Generic") {
    const receiver = guess(scope, obj);
    return receiver && bound(instanceMethodResult(scope, receiver, call, guess));
  }

  const names = namesIn(scope, scope.type);
  const receiver = tryResolveType(names, obj);
  if (!receiver) return undefined;
  const constructed = call.name === "new" && storableType(names, obj);
  if (constructed) return classMethodResult(scope, receiver, call, guess) ?? constructed;
  const result = pointerResult(scope, receiver, call, guess) ?? classMethodResult(scope, receiver, call, guess);
  return obj.kind === "Generic" ? result : bound(result);
}

/** What `LibC.call(out @x)` leaves in `@x`. */
export function outParameterType(scope: GuessScope, call: Call, index: number): Type | undefined {
  const lib = call.obj?.kind === "Path" ? tryResolveType(namesIn(scope, scope.type), call.obj) : undefined;
  const restriction = lib && overloads(lib, call.name)[0]?.method.def.args[index]?.restriction;
  const pointer = restriction && tryResolveType(namesIn(scope, lib), restriction);
  const element = pointer?.kind === "instance" ? pointer.args[0] : undefined;
  return element?.kind === "NumberLiteral" ? undefined : element;
}

type Guess = (scope: GuessScope, node: Node) => Type | undefined;

interface Overload {
  readonly method: Method;
  /** The ancestor that has the method, with its arguments filled in. */
  readonly owner: Type;
}

function guessOwnConstructor(scope: GuessScope, call: Call, guess: Guess): Type | undefined {
  const { type } = scope;
  if (declarationOf(type)?.form === "module" || (type.kind === "declared" && type.parameters)) return undefined;
  return classMethodResult(scope, type, call, guess) ?? type;
}

function pointerResult(scope: GuessScope, receiver: Type, call: Call, guess: Guess): Type | undefined {
  const { Pointer } = receiver.table.core;
  if (declarationOf(receiver) !== Pointer || (call.name !== "malloc" && call.name !== "null")) return undefined;
  if (receiver !== Pointer) return receiver;
  const element = call.args[1] && guess(scope, call.args[1]);
  return element && instantiate(Pointer, [element]);
}

/** Overloads are told apart by the number of arguments and the block alone. */
function classMethodResult(scope: GuessScope, receiver: Type, call: Call, guess: Guess): Type | undefined {
  const type = devirtualize(receiver);
  const fits = ({ method }: Overload): boolean => takes(method.def, call, call.args.length);
  if (call.name === "new" && overloads(type, "initialize").some(fits)) return undefined;
  const candidates = overloads(metaclassOf(type), call.name).filter(fits);
  const [first] = candidates;
  if (!first) return undefined;

  if (candidates.every(({ method }) => method.def.returnType)) {
    const results = new Set(candidates.map((candidate) => declaredResult(scope, candidate, type)));
    return results.size === 1 ? [...results][0] : undefined;
  }
  return candidates.length === 1
    ? bodyResult({ ...scope, type, parameters: new Map() }, first.method, guess)
    : undefined;
}

function bodyResult(scope: GuessScope, method: Method, guess: Guess): Type | undefined {
  if (scope.visiting.has(method)) return undefined;
  const exits: Node[] = [method.def.body];
  walk(method.def.body, (node) => {
    if (node.kind === "Return") exits.push(node.exp ?? { kind: "NilLiteral" });
    return true;
  });
  scope.visiting.add(method);
  // The variables that the method sets are those of another type, and no part of this survey.
  const inner: GuessScope = { ...scope, assign: (_target, value) => guess(inner, value), assignOut: () => {} };
  const types = exits.map((exit) => guess(inner, exit));
  scope.visiting.delete(method);
  return method.primitive === undefined && types.every((type) => type !== undefined)
    ? mergeTypes(scope.program.types, types)
    : undefined;
}

function instanceMethodResult(scope: GuessScope, receiver: Type, call: Call, guess: Guess): Type | undefined {
  if (call.block || call.blockArg) return undefined;
  const args = call.args.map((arg) => guess(scope, arg));
  if (args.includes(undefined) || call.namedArgs?.some(({ value }) => !guess(scope, value))) return undefined;

  const type = devirtualize(receiver);
  const match = overloads(type, call.name).find(({ method: { def }, owner }) => {
    if (!takes(def, call, args.length + (call.namedArgs?.length ?? 0))) return false;
    return args.every((arg, index) => {
      const restriction = def.args[Math.min(index, def.splatIndex ?? index)]?.restriction;
      const wanted = restriction && tryResolveType({ ...namesIn(scope, owner), self: type }, restriction);
      return !arg || !wanted || isSubtype(arg, wanted);
    });
  });
  return match && declaredResult(scope, match, instanceTypeOf(type));
}

function declaredResult(scope: GuessScope, { method, owner }: Overload, self: Type): Type | undefined {
  const { returnType } = method.def;
  const type = returnType && storableType({ ...namesIn(scope, instanceTypeOf(owner)), self }, returnType);
  return type && withSubclasses(type);
}

function overloads(type: Type, name: string): Overload[] {
  const found: Overload[] = [];
  for (const owner of [type, ...ancestorsOf(type)]) {
    for (const method of sideOf(owner)?.methods.get(name) ?? []) found.push({ method, owner });
    // Constructors are not inherited by a class that has its own.
    if (name === "initialize" && found.length > 0) break;
  }
  return found;
}

function takes(def: Def, call: Call, count: number): boolean {
  if ((def.blockArity !== undefined) !== Boolean(call.block ?? call.blockArg)) return false;
  const positional = def.args.slice(0, def.splatIndex);
  const hasSplat = def.splatIndex !== undefined && def.args[def.splatIndex]?.name !== "";
  const required = positional.filter(({ defaultValue }) => !defaultValue).length;
  return count >= required && (hasSplat || count <= positional.length);
}

/** A result that mentions a generic's parameters depends on the arguments, which a guess does not look at. */
function bound(type: Type | undefined): Type | undefined {
  return type && !isUnbound(type) ? type : undefined;
}
