// What a number or symbol literal becomes when it is stored in a variable of another type.
import type { Node } from "../../syntax/nodes.js";
import { autocastTypes, enumMemberNamed, numberKindOf, numberType } from "../types/autocast.js";
import type { Type } from "../types/type.js";
import { membersOf } from "../types/union.js";

/** The value itself, unless exactly one member of `type` can take it in another form. */
export function castLiteral(value: Node, type: Type): Node {
  if (value.kind !== "NumberLiteral" && value.kind !== "SymbolLiteral") return value;
  const own = value.kind === "NumberLiteral" ? numberType(type.table, value.numberKind) : type.table.core.Symbol;
  const [cast, other] = membersOf(type).includes(own) ? [] : autocastTypes(own, value, type);
  if (!cast || other) return value;
  if (value.kind === "NumberLiteral") return { ...value, numberKind: numberKindOf(cast) ?? value.numberKind };
  return { kind: "Path", names: [enumMemberNamed(cast, value.value)?.name ?? value.value], global: false };
}
