// The text that a type is printed as.
import { quoteKey } from "../../syntax/print/quote.js";
import type { DeclaredType, GenericInstance, Type, TypeArgument, UnionType } from "./type.js";

export function typeName(type: Type, genericArgs = true): string {
  switch (type.kind) {
    case "declared": {
      const name = qualifiedName(type);
      return genericArgs && type.parameters
        ? `${name}(${type.parameters.map((item) => typeName(item)).join(", ")})`
        : name;
    }
    case "instance":
      return genericArgs ? `${qualifiedName(type.generic)}(${argumentList(type)})` : qualifiedName(type.generic);
    case "union":
      return `(${alternatives(type)})`;
    case "metaclass": {
      const { instance } = type;
      const isModule = instance.kind === "declared" && instance.form === "module";
      return `${typeName(instance)}${isModule ? ":Module" : ".class"}`;
    }
    case "virtual":
      return typeName(type.base, genericArgs);
    case "parameter":
      return type.splat ? `*${type.name}` : type.name;
  }
}

/** What sort of type it is, with its article, for messages. */
export function describeForm(type: Type): string {
  const form = type.kind === "declared" ? type.form : type.kind === "instance" ? type.generic.form : type.kind;
  if (form === "bottom" || form === "virtual" || form === "parameter") return "a type";
  return `${/^[ae]/.test(form) ? "an" : "a"} ${form}`;
}

function qualifiedName({ namespace, name }: DeclaredType): string {
  const outermost = !namespace || namespace.form === "top-level" || namespace.form === "file";
  return outermost ? name : `${qualifiedName(namespace)}::${name}`;
}

function argumentList({ generic, args, keys, table }: GenericInstance): string {
  // A union keeps its brackets only among the arguments of a proc or of another type's splat.
  const splatIndex = generic === table.core.Tuple ? -1 : (generic.parameters?.findIndex(({ splat }) => splat) ?? -1);
  const lastSplatted =
    generic === table.core.Proc ? args.length : splatIndex + args.length - (generic.parameters?.length ?? 0);
  const texts = args.map((arg, index) => {
    const text = argumentName(arg, splatIndex >= 0 && index >= splatIndex && index <= lastSplatted);
    return keys ? `${quoteKey(keys[index] ?? "")}: ${text}` : text;
  });
  return texts.join(", ");
}

function argumentName(arg: TypeArgument, bracketed: boolean): string {
  if (arg.kind === "NumberLiteral") return arg.value;
  return arg.kind === "union" && !bracketed ? alternatives(arg) : typeName(arg);
}

function alternatives({ members, table }: UnionType): string {
  const names = members.filter((member) => member !== table.core.Nil).map((member) => typeName(member));
  if (names.length < members.length) names.push("Nil");
  return names.join(" | ");
}
