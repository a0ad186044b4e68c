// Builds the names of types, and the expressions that ask about types.

import type { Span } from "../../../source/source.js";
import type { Generic, NamedArgument, Node, Path } from "../../nodes.js";
import type { Build, Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { namedArgument } from "./arguments.js";
import { braces } from "./collections.js";
import { globalPath } from "./shapes.js";

export const typeBuilds: Builds = {
  Path: path,
  Self: (tree, part) => ({ kind: "Self", span: tree.span(part) }),
  GenericChain(tree, part) {
    const name = tree.first(part);
    const list = tree.last(part);
    return instance(tree, tree.build(name), list, tree.span(part));
  },
  TupleType(tree, part) {
    const span = tree.span(part);
    const name = tree.label(tree.last(part)) === "NamedArgument" ? "NamedTuple" : "Tuple";
    return instance(tree, globalPath(name, tree.range(span.start, span.start + 1)), part, span);
  },
  UnionChain: (tree, part) => ({ kind: "Union", span: tree.span(part), types: tree.buildAll(tree.children(part)) }),
  TypeSuffixChain(tree, part) {
    const [first, ...suffixes] = tree.children(part);
    return suffixes.reduce((type, suffix) => withTypeSuffix(tree, type, tree.start(part), suffix), tree.build(first));
  },
  TypeValueChain(tree, part) {
    const [first, ...suffixes] = tree.children(part);
    return suffixes.reduce((type, suffix) => {
      if (tree.label(suffix) === "Braces") return braces(tree, suffix, type);
      const mark = tree.span(suffix);
      return shortGeneric(
        "Union",
        "question",
        [type, globalPath("Nil", mark)],
        tree.range(tree.start(part), mark.end),
        mark,
      );
    }, tree.build(first));
  },
  TypeSplat(tree, part) {
    throw tree.error("A type can be splatted only among type arguments or the inputs of a proc", part);
  },
  ProcTypeChain: (tree, part) => procType(tree, tree.children(part).slice(0, -1), tree.last(part), tree.start(part)),
  ProcOutput: (tree, part) => procType(tree, undefined, part, tree.start(part)),
  GroupedType: groupedType,
  TypeOf(tree, part) {
    const entered = tree.scope.enter();
    const expressions = tree.buildAll(tree.children(part));
    tree.scope.leave(entered);
    return { kind: "TypeOf", span: tree.span(part), expressions };
  },
  SizeOf: sizeQuery("SizeOf"),
  InstanceSizeOf: sizeQuery("InstanceSizeOf"),
  AlignOf: sizeQuery("AlignOf"),
  InstanceAlignOf: sizeQuery("InstanceAlignOf"),
  OffsetOf(tree, part) {
    const [offsetofType, offset] = tree.buildAll(tree.children(part));
    if (offset.kind === "NumberLiteral" && offset.numberKind !== "i32")
      throw tree.error("The index must be an Int32", offset.span);
    return { kind: "OffsetOf", span: tree.span(part), offsetofType, offset };
  },
};

export function path(tree: Builder, part: Part): Path {
  const names = tree.children(part).map((name) => tree.text(name));
  return { kind: "Path", span: tree.span(part), names, global: tree.startsWith(part, "::") };
}

/** A type in a place where `*T` is allowed. */
export function typeOrSplat(tree: Builder, part: Part): Node {
  if (tree.label(part) !== "TypeSplat") return tree.build(part);
  return { kind: "Splat", span: tree.span(part), exp: tree.build(tree.last(part)) };
}

function sizeQuery(kind: "SizeOf" | "InstanceSizeOf" | "AlignOf" | "InstanceAlignOf"): Build {
  return (tree, part) => ({ kind, span: tree.span(part), exp: tree.build(tree.last(part)) });
}

/** The children of `list` are the type arguments. */
function instance(tree: Builder, name: Node, list: Part, span: Span): Generic {
  const parts = tree.children(list);
  let typeVars: Node[] = [];
  let namedArgs: NamedArgument[] | undefined;
  if (parts.length > 0 && tree.label(parts[0]) === "NamedArgument") {
    const seen = new Set<string>();
    namedArgs = parts.map((part) => namedArgument(tree, part, seen));
  } else if (parts.length > 0 && tree.label(tree.last(list)) === "InputsEnd") {
    typeVars = [procType(tree, parts.slice(0, -1), tree.last(list), tree.start(parts[0]))];
  } else typeVars = parts.map((part) => typeOrSplat(tree, part));
  return { kind: "Generic", span, name, typeVars, namedArgs };
}

function shortGeneric(name: string, suffix: Generic["suffix"], typeVars: Node[], span: Span, mark: Span): Generic {
  return { kind: "Generic", span, name: globalPath(name, mark), typeVars, suffix };
}

function withTypeSuffix(tree: Builder, type: Node, start: number, suffix: Part): Node {
  const span = tree.range(start, tree.end(suffix));
  const mark = tree.span(suffix);
  switch (tree.label(suffix)) {
    case "MetaclassSuffix":
      return { kind: "Metaclass", span, name: type };
    case "NilableSuffix":
      return { kind: "Union", span, types: [type, globalPath("Nil", mark)] };
    case "PointerSuffix":
      return shortGeneric("Pointer", "asterisk", [type], span, mark);
    default:
      return shortGeneric(
        "StaticArray",
        "bracket",
        [type, tree.build(tree.last(suffix))],
        span,
        tree.range(mark.start, mark.start + 1),
      );
  }
}

/** The only child of `arrow`, if it has one, is the output. */
function procType(tree: Builder, inputParts: readonly Part[] | undefined, arrow: Part, start: number): Node {
  const inputs = inputParts?.map((part) => typeOrSplat(tree, part));
  const size = inputs?.find(({ kind }) => kind === "NumberLiteral" || /^(Instance)?(Size|Align|Offset)Of$/.test(kind));
  if (size) throw tree.error("The input of a proc must be a type", size.span);
  const output = tree.isLeaf(arrow) ? undefined : tree.build(tree.last(arrow));
  return { kind: "ProcNotation", span: tree.range(start, tree.end(arrow)), inputs, output };
}

/** `(A)`, `(A, B -> C)` or `(A, B) -> C`. */
function groupedType(tree: Builder, part: Part): Node {
  const parts = tree.children(part);
  const arrowIndex = parts.findIndex((child) => tree.label(child) === "InputsEnd");
  const span = tree.span(part);
  const isInput = parts.length > 0 && tree.label(tree.last(part)) === "BeforeArrow";
  let type: Node;
  if (arrowIndex >= 0) {
    const isOutside = tree.end(parts[arrowIndex]) === span.end;
    type = procType(tree, parts.slice(0, arrowIndex), parts[arrowIndex], isOutside ? span.start : tree.start(parts[0]));
    if (isOutside || isInput) return type;
  } else if (parts.length === 1) type = tree.build(parts[0]);
  else throw tree.error("Expected '->' after the inputs of a proc", tree.range(span.end, span.end));
  return { kind: "Union", span, types: type.kind === "Union" && !type.parens ? type.types : [type], parens: true };
}
