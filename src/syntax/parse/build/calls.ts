// Builds calls, and tells a call without arguments from a local variable.

import type { Span } from "../../../source/source.js";
import type { Block, Node } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { buildArguments } from "./arguments.js";
import { isAssignable, setterCall, update } from "./assignments.js";
import { symbolValue } from "./scalars.js";
import { type Arguments, callNode, globalPath, positional } from "./shapes.js";

export const callBuilds: Builds = {
  Call: (tree, part) => bareCall(tree, part, tree.span(part), false),
  LocalName: (tree, part) => bareCall(tree, part, tree.span(part), false),
  GlobalCall(tree, part) {
    const call = tree.last(part);
    return tree.label(call) === "OnSelf" ? tree.build(call) : bareCall(tree, call, tree.span(part), true);
  },
  OnSelf(tree, part) {
    const span = tree.span(part);
    if (tree.inMacroCode && tree.label(tree.last(part)) === "NilCheck") return { kind: "Var", span, name: "nil?" };
    const self: Node = { kind: "Var", span: tree.range(span.start, span.start), name: "self" };
    return withSuffix(tree, self, span.start, tree.last(part));
  },
  SuffixChain(tree, part) {
    const parts = tree.children(part);
    const start = tree.start(part);
    let node = tree.buildValue(parts[0]);
    for (let index = 1; index < parts.length; index++) node = withSuffix(tree, node, start, parts[index]);
    return node;
  },
  ShortBlock(tree, part): Block {
    const start = tree.start(part);
    const name = tree.temporaryName();
    const span = tree.range(start, start + 1);
    let body: Node = { kind: "Var", span, name };
    for (const suffix of tree.children(part)) body = withSuffix(tree, body, start, suffix);
    return { kind: "Block", span: tree.span(part), args: [{ kind: "Var", span, name }], body };
  },
  Splat: (tree, part) => ({ kind: "Splat", span: tree.span(part), exp: tree.buildValue(tree.last(part)) }),
  DoubleSplat: (tree, part) => ({ kind: "DoubleSplat", span: tree.span(part), exp: tree.buildValue(tree.last(part)) }),
  Out(tree, part) {
    const exp = tree.build(tree.last(part));
    if (exp.kind === "Var") tree.scope.declare(exp.name);
    return { kind: "Out", span: tree.span(part), exp };
  },
};

/** Applies what follows `obj`, which starts at `start`: an index, or what comes after a dot. */
export function withSuffix(tree: Builder, obj: Node, start: number, part: Part): Node {
  const span = tree.range(start, tree.end(part));
  switch (tree.label(part)) {
    case "Member":
      return memberCall(tree, obj, part, span);
    case "Index": {
      const given = buildArguments(tree, part);
      given.argsInBrackets = tree.source.text[tree.start(part) + 1] !== "]";
      const name = tree.source.text[span.end - 1] === "?" ? "[]?" : "[]";
      return callNode(span, tree.range(tree.start(part), tree.start(part) + 1), obj, name, given);
    }
    case "InstanceVar":
      return { kind: "ReadInstanceVar", span, obj, name: tree.text(part) };
    case "IsA":
      return { kind: "IsA", span, obj, type: tree.build(tree.last(part)) };
    case "Cast":
      return { kind: "Cast", span, obj, to: tree.build(tree.last(part)) };
    case "NilableCast":
      return { kind: "NilableCast", span, obj, to: tree.build(tree.last(part)) };
    case "RespondsTo":
      return { kind: "RespondsTo", span, obj, name: symbolValue(tree, tree.last(part)) };
    case "NilCheck":
      return nilCheck(tree, obj, part, span);
    case "Negation":
      return { kind: "Not", span, exp: obj };
    default:
      return setterCall(tree, obj, part);
  }
}

/** Macro code calls `nil?` like any other method. */
function nilCheck(tree: Builder, obj: Node, part: Part, span: Span): Node {
  const nameSpan = tree.range(tree.start(part), tree.start(part) + "nil?".length);
  if (!tree.inMacroCode) return { kind: "IsA", span, obj, type: globalPath("Nil", nameSpan), nilCheck: true };
  return callNode(span, nameSpan, obj, "nil?", { ...positional([]), hasParentheses: nameSpan.end < span.end });
}

function requireMacroCode(tree: Builder, span: Span): void {
  if (!tree.inMacroCode) throw tree.error("'nil?' takes no arguments", span);
}

function memberCall(tree: Builder, obj: Node, part: Part, span: Span): Node {
  const parts = tree.children(part);
  const name = tree.text(parts[0]);
  const nameSpan = tree.span(parts[0]);
  if (name === "nil?") requireMacroCode(tree, nameSpan);
  const tail = parts.length > 1 ? tree.label(parts[1]) : undefined;
  if (tail !== "AssignedValue" && tail !== "UpdateValue")
    return callNode(span, nameSpan, obj, name, callTail(tree, parts));
  const getter = callNode(tree.range(span.start, nameSpan.end), nameSpan, obj, name, positional([]));
  if (!isAssignable(getter)) throw tree.error(`The operator '${name}' cannot be assigned`, nameSpan);
  return tail === "UpdateValue" ? update(tree, getter, parts[1]) : setterCall(tree, getter, parts[1]);
}

function bareCall(tree: Builder, part: Part, span: Span, global: boolean): Node {
  const parts = tree.isLeaf(part) ? [part] : tree.children(part);
  const name = tree.text(parts[0]);
  if (name === "nil?") requireMacroCode(tree, span);
  const isLocal = !global && tree.isLocal(name);
  if (tree.tables.guesses?.has(tree.end(parts[0]))) tree.verdicts.set(tree.end(parts[0]), isLocal);
  if (parts.length === 1 && isLocal) {
    if (tree.method?.blockName === name) tree.method.usesBlockArg = true;
    return { kind: "Var", span, name };
  }
  if (parts.length === 1 && !global && tree.beingAssigned.includes(name)) {
    throw tree.error(`'${name}' is used in the value that first assigns it. To call a method, write '${name}()'`, span);
  }
  const nameSpan = parts.length === 1 && !global ? span : tree.span(parts[0]);
  return callNode(span, nameSpan, undefined, name, callTail(tree, parts), global);
}

/** `parts` is the name, and then the arguments and the block, if there are any. */
function callTail(tree: Builder, parts: readonly Part[]): Arguments {
  const given = parts.length > 1 && tree.label(parts[1]) !== "Block" ? buildArguments(tree, parts[1]) : positional([]);
  const last = parts[parts.length - 1];
  if (tree.label(last) !== "Block") return given;
  if (given.block || given.blockArg) {
    throw tree.error(
      "This call already has a block, given with '&'",
      tree.range(tree.start(last), tree.start(last) + 1),
    );
  }
  given.block = tree.build(last) as Block;
  return given;
}
