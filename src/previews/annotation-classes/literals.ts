// Whether a literal can be a value of a type.

import { numberType } from "../../program/types/autocast.js";
import { declarationOf, devirtualize } from "../../program/types/create.js";
import type { CoreName, Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import { castLiteral } from "../../program/variables/autocast.js";
import type { Node } from "../../syntax/nodes.js";
import { lineageOf } from "./use.js";

/** False only for a literal that is sure not to fit. All else is left to the compiler. */
export function mayHoldLiteral(type: Type, value: Node): boolean {
  const own = literalType(type, value);
  if (!own || castLiteral(value, type) !== value) return true;
  const lineage = lineageOf(own);
  return membersOf(type).some((member) => {
    const declaration = declarationOf(member);
    if (!declaration || declaration.form === "alias") return true;
    return member.kind !== "metaclass" && lineage.includes(declaration) && mayHoldElements(devirtualize(member), value);
  });
}

const literalTypes: Readonly<Partial<Record<Node["kind"], CoreName>>> = {
  NilLiteral: "Nil",
  BoolLiteral: "Bool",
  CharLiteral: "Char",
  StringLiteral: "String",
  StringInterpolation: "String",
  SymbolLiteral: "Symbol",
  RegexLiteral: "Regex",
  RangeLiteral: "Range",
  ArrayLiteral: "Array",
  HashLiteral: "Hash",
  TupleLiteral: "Tuple",
  NamedTupleLiteral: "NamedTuple",
  ProcLiteral: "Proc",
};

function literalType({ table }: Type, value: Node): Type | undefined {
  if (value.kind === "NumberLiteral") return numberType(table, value.numberKind);
  const isNamed = (value.kind === "ArrayLiteral" || value.kind === "HashLiteral") && value.name;
  const name = isNamed ? undefined : literalTypes[value.kind];
  return name && table.core[name];
}

function mayHoldElements(type: Type, value: Node): boolean {
  const element = type.kind === "instance" && type.generic === type.table.core.Array ? type.args[0] : undefined;
  if (value.kind !== "ArrayLiteral" || !element || element.kind === "NumberLiteral") return true;
  return value.elements.every((item) => mayHoldLiteral(element, item));
}
