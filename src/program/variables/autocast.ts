// What a number or symbol literal becomes when it is stored in a variable of another type.
import type { Node, NumberKind, NumberLiteral, SymbolLiteral } from "../../syntax/nodes.js";
import type { CoreName, Type, TypeTable } from "../types/type.js";
import { membersOf } from "../types/union.js";

/** The value itself, unless exactly one member of `type` can take it in another form. */
export function autocast(value: Node, type: Type): Node {
  const { table } = type;
  const members = membersOf(type);
  let forms: Node[] = [];
  if (value.kind === "NumberLiteral" && !members.includes(numberType(table, value.numberKind))) {
    forms = numberKinds
      .filter((kind) => members.includes(numberType(table, kind)) && fits(value, kind))
      .map((numberKind) => ({ ...value, numberKind }));
  } else if (value.kind === "SymbolLiteral" && !members.includes(table.core.Symbol)) {
    forms = members.flatMap((member) => enumMembersNamed(member, value));
  }
  return (forms.length === 1 && forms[0]) || value;
}

export function numberType(table: TypeTable, kind: NumberKind): Type {
  return table.core[numberTypeNames[kind]];
}

const numberTypeNames: Readonly<Record<NumberKind, CoreName>> = {
  i8: "Int8",
  i16: "Int16",
  i32: "Int32",
  i64: "Int64",
  i128: "Int128",
  u8: "UInt8",
  u16: "UInt16",
  u32: "UInt32",
  u64: "UInt64",
  u128: "UInt128",
  f32: "Float32",
  f64: "Float64",
};

const numberKinds = Object.keys(numberTypeNames) as NumberKind[];

function fits(literal: NumberLiteral, kind: NumberKind): boolean {
  if (kind.startsWith("f")) return true;
  if (literal.numberKind.startsWith("f")) return false;
  const value = BigInt(literal.value);
  const wrap = kind.startsWith("u") ? BigInt.asUintN : BigInt.asIntN;
  return wrap(Number(kind.slice(1)), value) === value;
}

function enumMembersNamed(type: Type, symbol: SymbolLiteral): Node[] {
  if (type.kind !== "declared" || type.form !== "enum") return [];
  const folded = (name: string): string => name.replaceAll("_", "").toLowerCase();
  const member = [...type.names.values()].find(
    (entry) => entry.kind === "constant" && folded(entry.name) === folded(symbol.value),
  );
  return member ? [{ kind: "Path", names: [member.name], global: false }] : [];
}
