// Builds C bindings.
import type { Arg, Node } from "../../nodes.js";
import { type Builder, type Builds, newMethodFacts } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { nameOrString } from "./arguments.js";
import { guarded } from "./blocks.js";
import { sequenceOf } from "./shapes.js";
import { path } from "./types.js";

export const libBuilds: Builds = {
  LibDef(tree, part) {
    const name = path(tree, tree.first(part));
    return { kind: "LibDef", span: tree.span(part), nameSpan: name.span, name, body: tree.build(tree.last(part)) };
  },
  FunDef: (tree, part) => tree.isolated(() => funDef(tree, part)),
  TypeDef(tree, part) {
    const [name, type] = tree.children(part);
    return {
      kind: "TypeDef",
      span: tree.span(part),
      nameSpan: tree.span(name),
      name: tree.text(name),
      typeSpec: tree.build(type),
    };
  },
  CStructOrUnionDef(tree, part) {
    const [name, body] = tree.children(part);
    const union = tree.startsWith(part, "union");
    const include = union ? tree.find(tree.children(body), "Include") : undefined;
    if (include !== undefined) throw tree.error("A union cannot include a struct", include);
    return { kind: "CStructOrUnionDef", span: tree.span(part), name: tree.text(name), body: tree.build(body), union };
  },
  StructBody(tree, part) {
    return sequenceOf(
      tree
        .children(part)
        .flatMap((member) => (tree.label(member) === "Fields" ? fields(tree, member) : tree.build(member))),
    );
  },
  ExternalVar(tree, part) {
    const parts = tree.children(part);
    const name = tree.text(parts[0]);
    if (/^[A-Z]/.test(name)) {
      throw tree.error(
        `The name of a C variable must start in lower case: write $${name.toLowerCase()} = ${name}`,
        parts[0],
      );
    }
    const realName = parts.length > 2 ? tree.text(parts[1]) : undefined;
    return { kind: "ExternalVar", span: tree.span(part), name, typeSpec: tree.build(tree.last(part)), realName };
  },
};

/** `a, b : Type` declares each name. */
function fields(tree: Builder, part: Part): Node[] {
  return tree
    .children(part)
    .slice(0, -1)
    .map((name) => {
      const span = tree.range(tree.start(name), tree.end(part));
      return { kind: "TypeDeclaration", span, var: tree.build(name), declaredType: tree.build(tree.last(part)) };
    });
}

function funDef(tree: Builder, part: Part): Node {
  const parts = tree.children(part);
  const [real, type, statements] = ["RealName", "ReturnType", "Statements"].map((label) => tree.find(parts, label));
  const name = tree.text(parts[0]);
  const seen = new Set<string>();
  const args = parts
    .filter((child) => tree.label(child).endsWith("FunParameter"))
    .map((parameter) => funParameter(tree, parameter, seen, statements !== undefined));
  const returnType = type === undefined ? undefined : tree.build(tree.last(type));
  let body: Node | undefined;
  if (statements !== undefined) {
    tree.method = newMethodFacts(part);
    body = guarded(tree, tree.build(statements), parts.slice(parts.indexOf(statements) + 1));
    tree.method = undefined;
  }
  const realName = real === undefined ? name : nameOrString(tree, tree.last(real));
  const varargs = tree.find(parts, "VariadicMark") !== undefined;
  return {
    kind: "FunDef",
    span: tree.span(part),
    nameSpan: tree.span(parts[0]),
    name,
    realName,
    args,
    returnType,
    body,
    varargs,
  };
}

function funParameter(tree: Builder, part: Part, seen: Set<string>, hasBody: boolean): Arg {
  const name = tree.label(part) === "NamedFunParameter" ? tree.text(tree.first(part)) : "";
  if (name !== "") tree.requireUnique(seen, name, "parameter", part);
  else if (hasBody) throw tree.error("A parameter of a 'fun' that has a body needs a name", part);
  tree.scope.declare(name);
  return { kind: "Arg", span: tree.span(part), name, externalName: name, restriction: tree.build(tree.last(part)) };
}
