// Remembers which written node a computed value was made from, so that an error in its text can point there.

import { partNear } from "../../source/parts.js";
import type { Span } from "../../source/source.js";
import { isCollection } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";

/** Where a value was written, or what it was computed from. */
export function originOf(value: Node): Span | undefined {
  return value.origin?.span ?? value.span;
}

/** The result of the macro method `name`, marked as made from its receiver or else from one of its arguments. */
export function derived(result: Node, receiver: Node, name: string, args: readonly Node[]): Node {
  if (!isText(result) && result.kind !== "ArrayLiteral" && result.kind !== "TypeNode") return result;
  // A collection hands out its items, which have origins of their own.
  if (result.span || result.origin || isCollection(receiver)) return result;
  let origin = derivationOf(receiver, name === "name");
  for (const arg of args) origin ??= derivationOf(arg);
  if (!origin) return result;
  if (isText(result)) return { kind: result.kind, value: result.value, origin };
  if (result.kind === "TypeNode") return { ...result, origin };
  if (!isText(receiver) && name !== "union_types") return result;
  return { ...result, elements: result.elements.map((element) => ({ ...element, origin })) };
}

/** What a value that is computed from `value` is made from. */
export function derivationOf(value: Node, byName = false): Node["origin"] {
  if (value.origin) return value.origin;
  const span = (byName && "nameSpan" in value && value.nameSpan) || value.span;
  return span && { span, reflected: value.kind === "MetaVar" || value.kind === "Def" };
}

/** A named tuple's key has no place, but stands beside its value. */
export function keyNode(key: string, value: Node): Node {
  const origin = derivationOf(value);
  const span = value.span && keyBefore(key, value.span);
  return { kind: "MacroId", value: key, origin: span ? { span, reflected: false } : origin };
}

/** How far a key is looked for before its value, beyond its own length. */
const KEY_DISTANCE = 80;

function keyBefore(key: string, value: Span): Span | undefined {
  const { source, start } = value;
  const from = Math.max(0, start - key.length - KEY_DISTANCE);
  const before = source.text.slice(from, start).trimEnd();
  const end = from + before.length - 1;
  return before.endsWith(`${key}:`) ? partNear(value, end - key.length, end) : undefined;
}

function isText(node: Node): node is Extract<Node, { kind: "MacroId" | "StringLiteral" | "SymbolLiteral" }> {
  return node.kind === "MacroId" || node.kind === "StringLiteral" || node.kind === "SymbolLiteral";
}
