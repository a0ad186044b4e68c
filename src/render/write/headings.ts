// The first lines of type definitions: where one ends, and how to write one that opens a type again.
import type { DeclaredType } from "../../program/types/type.js";
import type { Node } from "../../syntax/nodes.js";

/** Such as `struct Pair(K, V)`. */
export function headingOf(type: DeclaredType, name: string): string {
  const parameters = type.parameters?.map((parameter) => (parameter.splat ? "*" : "") + parameter.name).join(", ");
  return `${type.form} ${name}${parameters ? `(${parameters})` : ""}`;
}

/** The bodies to open from the top level. A private type cannot be named from outside its namespace. */
export function reopenings(type: DeclaredType | undefined): [heading: string, end: string][] {
  if (!type?.namespace || type.form === "file") return [];
  let name = type.name;
  let outermost = type;
  for (
    let space = type.namespace;
    !outermost.private && space.namespace && space.form !== "file";
    space = space.namespace
  ) {
    name = `${space.name}::${name}`;
    outermost = space;
  }
  const modifier = type.namespace.form === "file" ? "private " : "";
  return [...reopenings(outermost.namespace), [modifier + headingOf(type, name), "end"]];
}

/** Where `class Name(T) < Parent` ends. */
export function headingEnd(node: Node): number {
  if (node.kind !== "ClassDef" && node.kind !== "ModuleDef" && node.kind !== "EnumDef" && node.kind !== "LibDef")
    return 0;
  const last = (node.kind === "ClassDef" && node.superclass) || (node.kind === "EnumDef" && node.baseType) || node.name;
  if (!last.span) return 0;
  const hasParameters = last === node.name && "typeVars" in node && node.typeVars?.length;
  return hasParameters ? last.span.source.text.indexOf(")", last.span.end) + 1 : last.span.end;
}
