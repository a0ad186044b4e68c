// Checks an enum's base type and the values of its members.
import type { Span } from "../../source/source.js";
import type { EnumDef } from "../../syntax/nodes.js";
import { tryResolveType } from "../lookup/types.js";
import type { Constant } from "../types/members.js";
import { typeName } from "../types/name.js";
import type { DeclaredType } from "../types/type.js";
import type { Checker } from "./report.js";

export function checkEnum(checker: Checker, type: DeclaredType, node: EnumDef): void {
  const refuse = (span: Span | undefined, message: string): void =>
    checker.report({ code: "bad-declaration", message, span });
  const { target, namespace = type } = type;
  const base = node.baseType && tryResolveType({ program: checker.program, lookup: namespace }, node.baseType);
  if (base && (base.kind !== "declared" || base.superclass !== type.table.core.Int)) {
    refuse(node.baseType?.span, `An enum is based on an integer type, and ${typeName(base)} is not one.`);
  } else if (base && target && base !== target) {
    refuse(node.baseType?.span, `${typeName(type)} was declared with the base type ${typeName(target)}.`);
  }
  if (node.span !== type.spans[0]) return;

  // The `None` and `All` that are added have the place of the enum itself.
  const members = [...type.names.values()].filter(
    (named): named is Constant => named.kind === "constant" && named.enumMember && named.span !== node.span,
  );
  if (members.every(({ name }) => type.flags && (name === "None" || name === "All"))) {
    refuse(node.name.span, `The enum ${typeName(type)} needs at least one member.`);
  }
  if (!type.flags || namespace.form === "lib") return;
  for (const { name, value, span } of members) {
    if (name === "All") refuse(span, "A flags enum is given its 'All', and cannot declare one.");
    if (name === "None" && value.kind === "NumberLiteral" && value.value !== "0") {
      refuse(span, "The 'None' of a flags enum must be 0.");
    }
  }
}
