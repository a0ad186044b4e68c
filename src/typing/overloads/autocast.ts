// The type that a literal or a number takes on to fit a restriction.
import { isSubtype } from "../../program/types/hierarchy.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import type { Node } from "../../syntax/nodes.js";
import { isExact, type Value } from "../values.js";

/** `node` is the argument as written, and `type` its own type. */
export function autocast(type: Type, node: Node | undefined, wanted: Type): Type | undefined {
  if (node?.kind === "SymbolLiteral") return membersOf(wanted).find((member) => hasEnumMember(member, node.value));
  const from = numberShape(type);
  if (!from) return undefined;
  return membersOf(wanted).find((member) => {
    const to = numberShape(member);
    if (!to || (from.float && !to.float)) return false;
    if (node?.kind !== "NumberLiteral") return to.least <= from.least && from.most <= to.most;
    return to.float || (to.least <= Number(node.value) && Number(node.value) <= to.most);
  });
}

/** The value of an expression that is stored where `wanted` is declared. */
export function castToFit(value: Value, node: Node | undefined, wanted: Type | undefined): Value {
  if (!wanted || !isExact(value) || isSubtype(value, wanted)) return value;
  return autocast(value, node, wanted) ?? value;
}

function hasEnumMember(type: Type, symbol: string): boolean {
  if (type.kind !== "declared" || type.form !== "enum") return false;
  const fold = (name: string): string => name.replaceAll("_", "").toLowerCase();
  return [...type.names.keys()].some((name) => fold(name) === fold(symbol));
}

/** For a float, the range is that of the integers that it holds exactly. */
function numberShape(type: Type): { float: boolean; least: number; most: number } | undefined {
  const [, family, digits] = (type.kind === "declared" && /^(Int|UInt|Float)(\d+)$/.exec(typeName(type))) || [];
  if (!family) return undefined;
  const bits = Number(digits);
  if (family === "UInt") return { float: false, least: 0, most: 2 ** bits - 1 };
  const most = 2 ** (family === "Int" ? bits - 1 : bits === 32 ? 24 : 53);
  return { float: family === "Float", least: -most, most: most - 1 };
}
