// What a method's signature says of its block and of its result.

import type { NameScope } from "../../program/lookup/paths.js";
import { tryResolveType } from "../../program/lookup/types.js";
import { isUnbound } from "../../program/types/arguments.js";
import { instantiate, isType } from "../../program/types/create.js";
import type { Type, TypeArgument } from "../../program/types/type.js";
import { someNode } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { elementsOf } from "../expressions/literals.js";
import { isBareGeneric, isOpen, storedAs, withoutAliases } from "../flow/narrowing.js";
import { startMatching } from "../overloads/match.js";
import { freeName, type Matching, restrict } from "../overloads/restrictions.js";
import type { Inference, Target } from "../state.js";
import { derive, estimate, typeIn, UNKNOWN, type Value } from "../values.js";

export interface BlockSignature {
  /** Absent when the block gets whatever is yielded. */
  readonly inputs: readonly Value[] | undefined;
  /** The block can be typed without looking into the method. */
  readonly upFront: boolean;
  /** What the method gets from the block, where that does not depend on the block. */
  readonly output: Value | undefined;
  /** The block's value matters only to the method's result. */
  readonly incidental?: boolean;
}

export function blockSignatureOf(inference: Inference, target: Target): BlockSignature {
  target.blockSignature ??= readBlockSignature(inference, target);
  return target.blockSignature;
}

/** The free variables once the block's value has bound those in its restriction. */
export function bindBlockValue(
  inference: Inference,
  target: Target,
  value: Value | undefined,
): ReadonlyMap<string, TypeArgument> {
  const restriction = target.method.def.blockArg?.restriction;
  const output = restriction && partsOf(restriction)?.output;
  const type = value && typeIn(value);
  if (!output || !type) return target.freeVars;
  const matching = matchingFor(inference, target);
  if (!hasFreeName(matching, output)) return target.freeVars;
  restrict(matching, type, output);
  return matching.freeVars;
}

/** The value of a captured block. */
export function procOf(inference: Inference, target: Target, blockValue: Value): Value {
  const { inputs = [] } = blockSignatureOf(inference, target);
  return derive([...inputs, blockValue], (types) => instantiate(inference.core.Proc, types));
}

/** A method may return less than it declares, so only a type with no subtypes is exact. */
export function declaredResult(inference: Inference, scope: NameScope, node: Node | undefined): Value | undefined {
  const type = node && tryResolveType(scope, node);
  if (!type || isUnbound(type) || isBareGeneric(type)) return undefined;
  const stored = storedAs(inference, type);
  return isLeaf(stored) ? stored : estimate(stored);
}

function matchingFor(inference: Inference, { method, self, owner, freeVars }: Target): Matching {
  return { ...startMatching(inference, method, self, owner), freeVars: new Map(freeVars) };
}

function isLeaf(type: Type): boolean {
  if (type.kind === "union" || isOpen(type)) return false;
  if (type.kind !== "instance") return true;
  const { Tuple, NamedTuple } = type.table.core;
  const covariant = type.generic === Tuple || type.generic === NamedTuple;
  return type.args.filter(isType).every((arg) => (covariant ? isLeaf(arg) : !isBareGeneric(arg)));
}

function readBlockSignature(inference: Inference, target: Target): BlockSignature {
  const { blockArg, usesBlockArg = false } = target.method.def;
  const { Nil, Proc } = inference.core;
  const restriction = blockArg?.restriction;
  if (!restriction)
    return usesBlockArg
      ? { inputs: [], upFront: true, output: Nil }
      : { inputs: undefined, upFront: false, output: undefined };
  const matching = matchingFor(inference, target);
  const parts = partsOf(restriction);
  if (!parts) {
    const type = tryResolveType(matching, restriction);
    const args = type?.kind === "instance" && type.generic === Proc ? type.args.filter(isType) : undefined;
    const values = args?.map((arg) => (isUnbound(arg) ? UNKNOWN : storedAs(inference, arg)));
    return { inputs: values?.slice(0, -1), upFront: usesBlockArg, output: values?.at(-1) };
  }
  const inputs = parts.inputs.flatMap((input) => inputsOf(inference, matching, input));
  const binds = parts.output !== undefined && hasFreeName(matching, parts.output);
  const written = parts.output && !binds ? tryResolveType(matching, parts.output) : undefined;
  const fixed =
    written && (usesBlockArg || written === Nil) && !isUnbound(written) ? storedAs(inference, written) : undefined;
  const known = inputs.every((input) => typeIn(input));
  return {
    inputs,
    upFront: usesBlockArg || binds || (target.library && known),
    output: parts.output || !usesBlockArg ? fixed : Nil,
    incidental: target.library && !parts.output,
  };
}

function inputsOf(inference: Inference, matching: Matching, node: Node): Value[] {
  const type = tryResolveType(matching, node.kind === "Splat" ? node.exp : node);
  if (!type || isUnbound(type) || isBareGeneric(type)) return [UNKNOWN];
  if (node.kind === "Splat") return elementsOf(inference, type) ?? [UNKNOWN];
  return [node.kind === "Self" ? withoutAliases(inference, type) : storedAs(inference, type)];
}

function partsOf(restriction: Node): { inputs: readonly Node[]; output: Node | undefined } | undefined {
  if (restriction.kind === "ProcNotation") return { inputs: restriction.inputs ?? [], output: restriction.output };
  if (restriction.kind !== "Generic" || restriction.name.kind !== "Path" || restriction.name.names.join() !== "Proc")
    return undefined;
  return { inputs: restriction.typeVars.slice(0, -1), output: restriction.typeVars.at(-1) };
}

function hasFreeName(matching: Matching, root: Node): boolean {
  return someNode(root, (node) => {
    const name = freeName(matching, node);
    return name !== undefined && !matching.freeVars.has(name);
  });
}
