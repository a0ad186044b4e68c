// Builds blocks and procs, and the bodies that may have `rescue` and `ensure`.
import type { Arg, Expressions, Node, Rescue, Var } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { requireVariableName } from "./parameters.js";
import { nop, sequenceOf } from "./shapes.js";

export const blockBuilds: Builds = {
  Statements: (tree, part) => sequenceOf(tree.buildAll(tree.children(part))),
  Parenthesized(tree, part) {
    const expressions = tree.isLeaf(part) ? [nop()] : tree.buildAll(tree.children(part));
    return { kind: "Expressions", span: tree.span(part), expressions, keyword: "paren" };
  },
  Begin(tree, part) {
    const [statements, ...clauses] = tree.children(part);
    const span = tree.span(part);
    const body = tree.build(statements);
    if (clauses.length > 0) return { ...guarded(tree, body, clauses), span, implicit: false } as Node;
    const expressions = body.kind === "Expressions" && !body.keyword ? body.expressions : [body];
    return { kind: "Expressions", span, expressions, keyword: "begin" };
  },
  Block: block,
  ProcLiteral: procLiteral,
  ProcPointer: procPointer,
};

/** Wraps `body` in the `Rescue`, `Else` and `Ensure` parts that follow it, if there are any. */
export function guarded(tree: Builder, body: Node, clauses: readonly Part[]): Node {
  if (clauses.length === 0) return body;
  const rescues: Rescue[] = [];
  let [elseBranch, ensure]: (Node | undefined)[] = [];
  let end = 0;
  for (const clause of clauses) {
    const label = tree.label(clause);
    if (label === "Rescue") {
      if (rescues.length > 0 && !rescues[rescues.length - 1].types) {
        throw tree.error("This is never reached: the 'rescue' before it takes every exception", tree.firstWord(clause));
      }
      rescues.push(rescue(tree, clause));
    } else if (label === "Ensure") ensure = tree.build(tree.last(clause));
    else if (rescues.length > 0) elseBranch = tree.build(tree.last(clause));
    else throw tree.error("This 'else' needs a 'rescue' before it", tree.firstWord(clause));
    end = clauseEnd(tree, clause);
  }
  const span = tree.range(body.span?.start ?? tree.start(clauses[0]), end);
  return {
    kind: "ExceptionHandler",
    span,
    body,
    rescues: rescues.length > 0 ? rescues : undefined,
    elseBranch,
    ensure,
    implicit: true,
  };
}

/** The end of a part whose last child is `Statements`, without the space and the comments after them. */
export function clauseEnd(tree: Builder, clause: Part): number {
  const statements = tree.last(clause);
  return tree.isLeaf(statements) ? tree.start(statements) : tree.end(tree.last(statements));
}

function rescue(tree: Builder, part: Part): Rescue {
  const filters = tree.children(part).slice(0, -1);
  const name = filters.length > 0 && tree.label(filters[0]) === "Name" ? tree.text(filters.shift() as Part) : undefined;
  if (name) tree.scope.declare(name);
  const types = filters.length > 0 ? tree.buildAll(filters) : undefined;
  const span = tree.range(tree.start(part), clauseEnd(tree, part));
  return { kind: "Rescue", span, body: tree.build(tree.last(part)), types, name };
}

function block(tree: Builder, part: Part): Node {
  const parts = tree.children(part);
  const entered = tree.scope.enter();
  const args: Var[] = [];
  let splatIndex: number | undefined;
  let unpacks: Record<number, Expressions> | undefined;
  if (tree.label(parts[0]) === "BlockParameters") {
    for (const parameter of blockParameters(tree, parts.shift() as Part, new Set())) {
      const inner = parameter.kind === "Splat" ? parameter.exp : parameter;
      if (inner !== parameter) splatIndex = args.length;
      if (inner.kind === "Expressions") {
        unpacks ??= {};
        unpacks[args.length] = inner;
      }
      args.push(
        inner.kind === "Var" ? inner : { kind: "Var", span: inner.span, name: inner.kind === "Underscore" ? "_" : "" },
      );
    }
  }
  const body = guarded(tree, tree.build(parts[0]), parts.slice(1));
  tree.scope.leave(entered);
  return { kind: "Block", span: tree.span(part), args, body, splatIndex, unpacks };
}

function blockParameters(tree: Builder, list: Part, seen: Set<string>): Node[] {
  let splats = 0;
  return tree.children(list).map((part) => {
    if (tree.label(part) !== "Splat") return blockParameter(tree, part, seen);
    if (++splats > 1) throw tree.error("Only one of these block parameters can be a splat", part);
    return { kind: "Splat", span: tree.span(part), exp: blockParameter(tree, tree.last(part), seen) };
  });
}

function blockParameter(tree: Builder, part: Part, seen: Set<string>): Node {
  if (tree.label(part) === "Unpacked") {
    return { kind: "Expressions", span: tree.span(part), expressions: blockParameters(tree, part, seen) };
  }
  const node = tree.build(part);
  if (node.kind !== "Var") return node;
  requireVariableName(tree, node.name, part);
  tree.requireUnique(seen, node.name, "block parameter", part);
  tree.scope.declare(node.name);
  return node;
}

function procLiteral(tree: Builder, part: Part): Node {
  const entered = tree.scope.enter();
  const seen = new Set<string>();
  const args: Arg[] = [];
  let returnType: Node | undefined;
  for (const child of tree.children(part).slice(0, -1)) {
    const [first, type] = tree.children(child);
    if (tree.label(child) === "ReturnType") {
      returnType = tree.build(first);
      continue;
    }
    const name = tree.text(first);
    tree.requireUnique(seen, name, "parameter", first);
    args.push({ kind: "Arg", span: tree.span(child), name, externalName: name, restriction: tree.buildOptional(type) });
  }
  for (const name of seen) tree.scope.declare(name);
  const [statements, ...clauses] = tree.children(tree.last(part));
  const body = guarded(tree, tree.build(statements), clauses);
  tree.scope.leave(entered);
  const span = tree.span(part);
  return { kind: "ProcLiteral", span, def: { kind: "Def", span, name: "->", args, returnType, body } };
}

function procPointer(tree: Builder, part: Part): Node {
  const parts = tree.children(part);
  const args = tree.label(tree.last(part)) === "Arguments" ? tree.children(parts.pop() as Part) : [];
  const name = tree.text(parts.pop() as Part);
  const global = parts.length > 0 && tree.label(parts[0]) === "GlobalMark";
  const obj = global ? undefined : tree.buildOptional(parts[0]);
  if (obj?.kind === "Var" && obj.name !== "self" && !tree.scope.has(obj.name)) {
    throw tree.error(`There is no variable '${obj.name}' to take a method from`, obj.span);
  }
  return { kind: "ProcPointer", span: tree.span(part), obj, name, args: tree.buildAll(args), global };
}
