// The classes of nodes that `is_a?` knows in macro code.
import type { Node, NodeKind } from "../../syntax/nodes.js";

export const UNARY_KINDS = [
  "Not",
  "PointerOf",
  "SizeOf",
  "InstanceSizeOf",
  "AlignOf",
  "InstanceAlignOf",
  "Out",
  "Splat",
  "DoubleSplat",
  "MacroVerbatim",
] as const;

export const BINARY_KINDS = ["And", "Or"] as const;

export const CONTROL_KINDS = ["Return", "Break", "Next"] as const;

/** A name that is no class of node matches nothing, and is no error. */
export function isOfKind(value: Node, type: Node): boolean {
  if (type.kind === "Union") return type.types.some((member) => isOfKind(value, member));
  if (type.kind !== "Path" || type.names.length !== 1) return false;
  const [name] = type.names;
  return name === value.kind || name === "ASTNode" || (FAMILIES.get(name)?.includes(value.kind) ?? false);
}

const FAMILIES: ReadonlyMap<string, readonly NodeKind[]> = new Map<string, readonly NodeKind[]>([
  ["UnaryExpression", UNARY_KINDS],
  ["BinaryOp", BINARY_KINDS],
  ["ControlExpression", CONTROL_KINDS],
]);
