// Checks the headings of types, and where methods are defined.
import type { Annotation, ClassDef, ModuleDef, Node } from "../../syntax/nodes.js";
import { findBuiltin } from "../declare/annotations.js";
import type { Method } from "../types/members.js";
import { typeName } from "../types/name.js";
import type { DeclaredType } from "../types/type.js";
import { checkCStruct } from "./libs.js";
import type { Checker } from "./report.js";
import { checkedType } from "./written-types.js";

/** `node` is one of the places that open the type. */
export function checkDefinition(checker: Checker, type: DeclaredType, node: Node): void {
  const { namespace = type, targetName } = type;
  if (node.kind === "ClassDef" || node.kind === "ModuleDef") checkHeading(checker, type, node);
  else if (node.kind === "CStructOrUnionDef") checkCStruct(checker, type, node);
  else if (targetName) checkedType(checker, namespace, targetName);
}

export function checkMethods(checker: Checker, type: DeclaredType): void {
  for (const side of new Set([type.instanceSide, type.classSide])) {
    for (const method of side.declared) {
      const { span, nameSpan, name, abstract } = method.def;
      const isSuspect = abstract || name === "finalize" || name === "initialize" || type.form === "lib";
      const message = (isSuspect || method.annotations.length > 0) && checker.isOwn(span) && faultOf(method);
      if (message)
        checker.report({
          code: "bad-declaration",
          message,
          span: primitiveOf(method)?.span ?? span,
          focus: primitiveOf(method)?.span ?? nameSpan,
        });
    }
  }
}

function checkHeading(checker: Checker, type: DeclaredType, node: ClassDef | ModuleDef): void {
  const splatIndex = type.parameters?.findIndex(({ splat }) => splat) ?? -1;
  if (node.typeVars && splatIndex !== (node.splatIndex ?? -1)) {
    const message = `These type parameters are not those that ${typeName(type)} was declared with.`;
    checker.report({ code: "bad-declaration", message, span: node.name.span });
  }
  if (node.kind === "ClassDef" && node.superclass && type.superclass === type.table.core.Enum) {
    const message = "Nothing can inherit from Enum. Declare this with 'enum'.";
    checker.report({ code: "bad-declaration", message, span: node.superclass.span });
  }
}

function primitiveOf({ annotations }: Method): Annotation | undefined {
  return findBuiltin(annotations, "Primitive");
}

function faultOf(method: Method): string | undefined {
  const { def, owner, classSide } = method;
  const primitive = primitiveOf(method);
  if (primitive && (primitive.args.length !== 1 || primitive.args[0].kind !== "SymbolLiteral")) {
    return "@[Primitive] takes one argument, a symbol.";
  }
  if (owner.form === "lib") return def.receiver && `${typeName(owner)} is a lib, so it can have only 'fun's.`;
  if (classSide) return def.abstract ? "A class method cannot be abstract." : undefined;
  if (def.abstract && !owner.abstract && (owner.form === "class" || owner.form === "struct")) {
    return `${typeName(owner)} must be an abstract ${owner.form} to have the abstract method '${def.name}'.`;
  }
  if (def.name === "finalize" && owner.form === "struct") {
    return "A struct cannot have 'finalize', since the garbage collector does not follow it.";
  }
  const isEnumInitializer = def.name === "initialize" && owner.form === "enum";
  return isEnumInitializer ? "An enum cannot have 'initialize'. Define 'self.new' instead." : undefined;
}
