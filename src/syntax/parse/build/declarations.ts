// Builds the definitions of types, and what stands in their bodies beside methods.
import type { ClassDef, Def, ModuleDef, Node } from "../../nodes.js";
import type { Build, Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { insideMethodError } from "../halt-error.js";
import { buildArguments } from "./arguments.js";
import { plainString } from "./strings.js";
import { path } from "./types.js";

export const declarationBuilds: Builds = {
  Definition(tree, part) {
    if (tree.method) throw insideMethodError(tree, part, tree.method.definition);
    return tree.build(tree.last(part));
  },
  Abstract(tree, part) {
    return { ...(tree.build(tree.last(part)) as ClassDef | Def), span: tree.span(part), abstract: true };
  },
  ClassDef(tree, part) {
    const struct = tree.startsWith(part, "struct");
    const superclass = tree.buildOptional(tree.find(tree.children(part), "Superclass"));
    return { kind: "ClassDef", ...typeDefinition(tree, part), superclass, abstract: false, struct };
  },
  Superclass: (tree, part) => tree.build(tree.last(part)),
  ModuleDef(tree, part) {
    return { kind: "ModuleDef", ...typeDefinition(tree, part) };
  },
  EnumDef(tree, part) {
    const parts = tree.children(part);
    const baseType = parts.length > 2 ? tree.build(parts[1]) : undefined;
    const members = tree.buildAll(tree.children(tree.last(part)));
    return { kind: "EnumDef", span: tree.span(part), name: path(tree, parts[0]), members, baseType };
  },
  EnumMember(tree, part) {
    const [namePart, value] = tree.children(part);
    const name = tree.text(namePart);
    const span = tree.range(tree.start(part), tree.end(tree.last(part)));
    return { kind: "Arg", span, name, externalName: name, defaultValue: tree.buildOptional(value) };
  },
  AnnotationDef(tree, part) {
    const name = path(tree, tree.first(part));
    return { kind: "AnnotationDef", span: tree.span(part), nameSpan: name.span, name };
  },
  Annotation(tree, part) {
    const [name, list] = tree.children(part);
    const given = list === undefined ? undefined : buildArguments(tree, list);
    return {
      kind: "Annotation",
      span: tree.span(part),
      path: path(tree, name),
      args: given?.args ?? [],
      namedArgs: given?.namedArgs,
    };
  },
  Alias(tree, part) {
    const [name, value] = tree.children(part);
    return { kind: "Alias", span: tree.span(part), name: path(tree, name), value: tree.build(value) };
  },
  Include: mixin("Include"),
  Extend: mixin("Extend"),
  Require(tree, part) {
    if (tree.inType) throw tree.error("A 'require' cannot be inside a type", tree.firstWord(part));
    return {
      kind: "Require",
      span: tree.span(part),
      path: plainString(tree, tree.last(part), "The path of a 'require'"),
    };
  },
};

function mixin(kind: "Include" | "Extend"): Build {
  return (tree, part): Node => {
    const span = tree.span(part);
    const name = tree.build(tree.last(part));
    return kind === "Include" ? { kind, span, name } : { kind, span, name };
  };
}

/** What classes and modules have in common. */
function typeDefinition(tree: Builder, part: Part): Omit<ModuleDef, "kind"> {
  const parts = tree.children(part);
  const name = path(tree, parts[0]);
  const list = tree.find(parts, "TypeParameters");
  const names = new Set<string>();
  let splatIndex: number | undefined;
  for (const item of list === undefined ? [] : tree.children(list)) {
    if (tree.label(item) === "Name") tree.requireUnique(names, tree.text(item), "type parameter", item);
    else if (splatIndex === undefined && tree.label(item) === "SplatMark") splatIndex = names.size;
    else throw tree.error("Only one type parameter can be a splat, written with one '*'", item);
  }
  const outer = tree.inType;
  tree.inType = true;
  const body = tree.build(tree.last(part));
  tree.inType = outer;
  return {
    span: tree.span(part),
    nameSpan: name.span,
    name,
    body,
    typeVars: names.size > 0 ? [...names] : undefined,
    splatIndex,
  };
}
