// Builds variables, and what assigns or declares them.

import type { Span } from "../../../source/source.js";
import type { Call, Node } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { callNode, positional } from "./shapes.js";

export const assignmentBuilds: Builds = {
  Name: (tree, part) => ({ kind: "Var", span: tree.span(part), name: tree.text(part) }),
  Underscore: (tree, part) => ({ kind: "Underscore", span: tree.span(part) }),
  ClassVar: (tree, part) => ({ kind: "ClassVar", span: tree.span(part), name: tree.text(part) }),
  InstanceVar(tree, part) {
    const name = tree.text(part);
    if (tree.inMacroCode && tree.method && name === "@type") tree.method.macroDef = true;
    return { kind: "InstanceVar", span: tree.span(part), name };
  },
  SpecialVariable: (tree, part) => ({ kind: "Global", span: tree.span(part), name: tree.text(part) }),
  MatchGroup(tree, part) {
    const text = tree.text(part);
    const span = tree.span(part);
    const group = Number.parseInt(text.slice(1), 10);
    if (group >= 2 ** 31) throw tree.error("The number of this match group does not fit in Int32", part);
    const index: Node = { kind: "NumberLiteral", span, value: String(group), numberKind: "i32" };
    return callNode(
      span,
      span,
      { kind: "Global", span, name: "$~" },
      text.endsWith("?") ? "[]?" : "[]",
      positional([index]),
    );
  },
  AssignmentChain(tree, part) {
    const targetPart = tree.first(part);
    const tail = tree.last(part);
    const target = tree.build(targetPart);
    if (tree.label(targetPart) === "MatchGroup") throw tree.error("A match group cannot be assigned", targetPart);
    if (!isAssignable(target)) throw tree.error("What stands before this '=' cannot be assigned", markOf(tree, tail));
    if (target.kind === "Var" && target.name === "self") throw tree.error("'self' cannot be assigned", targetPart);
    return tree.label(tail) === "UpdateValue"
      ? update(tree, target, tail)
      : assign(tree, target, tail, tree.span(part));
  },
  TypeDeclaration(tree, part) {
    const declares = tree.argumentStart !== tree.start(part);
    const [name, type, value] = tree.children(part);
    const variable = tree.build(name);
    const declaredType = tree.build(type);
    const given = value === undefined ? undefined : tree.buildValue(value);
    if (declares && variable.kind === "Var") tree.scope.declare(variable.name);
    return { kind: "TypeDeclaration", span: tree.span(part), var: variable, declaredType, value: given };
  },
  /** An assignment in the body of an enum or a lib. */
  Binding(tree, part) {
    const [target, value] = tree.buildAll(tree.children(part));
    return { kind: "Assign", span: tree.span(part), target, value };
  },
  TargetChain: (tree, part) => multiAssign(tree, tree.children(part), tree.span(part)),
  SplatTarget: (tree, part) => multiAssign(tree, [part], tree.span(part)),
};

/** `target += value`, where `tail` is an `UpdateValue`. */
export function update(tree: Builder, target: Node, tail: Part): Node {
  const operator = tree.first(tail);
  const valuePart = tree.last(tail);
  if (target.kind === "Path") throw tree.error("A constant cannot be assigned again", operator);
  if (target.kind === "Call" && !target.obj) {
    throw tree.error(
      `'${tree.text(operator)}' needs a variable, and '${target.name}' has not been assigned yet`,
      operator,
    );
  }
  if (target.kind === "Var") tree.scope.declare(target.name);
  const span = tree.range(target.span?.start ?? tree.start(tail), tree.end(tail));
  const op = tree.text(operator).slice(0, -1);
  return { kind: "OpAssign", span, nameSpan: tree.span(operator), target, op, value: tree.buildValue(valuePart) };
}

/** The call of the setter that belongs to `getter`, where `tail` is an `AssignedValue`. */
export function setterCall(tree: Builder, getter: Node, tail: Part): Call {
  if (getter.kind !== "Call" || !isAssignable(getter)) {
    throw tree.error("What stands before this '=' cannot be assigned", markOf(tree, tail));
  }
  const span = tree.range(getter.span?.start ?? tree.start(tail), tree.end(tail));
  return { ...getter, span, name: `${getter.name}=`, args: [...getter.args, tree.buildValue(tree.last(tail))] };
}

export function isAssignable(node: Node): boolean {
  if (node.kind !== "Call") return isVariable(node) || node.kind === "Path";
  if (node.hasParentheses) return false;
  const bare = node.args.length === 0 && !node.namedArgs && !node.block && !node.blockArg;
  return node.name === "[]" ? bare || node.argsInBrackets === true : bare && isWord(node.name);
}

function isVariable({ kind }: Node): boolean {
  return kind === "Var" || kind === "InstanceVar" || kind === "ClassVar" || kind === "Global" || kind === "Underscore";
}

function isWord(name: string): boolean {
  return /^[\w\x80-\uffff]/.test(name);
}

function markOf(tree: Builder, tail: Part): Span {
  return tree.range(tree.start(tail), tree.source.text.indexOf("=", tree.start(tail)) + 1);
}

function assign(tree: Builder, written: Node, tail: Part, span: Span): Node {
  const valuePart = tree.last(tail);
  const uninitialized = tree.label(valuePart) === "Uninitialized";
  const isCall = written.kind === "Call" && written.name === "[]";
  if (uninitialized && (isCall || written.kind === "Path" || written.kind === "Underscore")) {
    throw tree.error("Only a variable can be 'uninitialized'", valuePart);
  }
  if (isCall) return setterCall(tree, written, tail);
  if (written.kind === "Call" && /[?!]$/.test(written.name)) {
    throw tree.error("The name of a variable cannot end in '?' or '!'", written.span);
  }
  const isNew = written.kind === "Call" || written.kind === "Global";
  const target: Node = isNew ? { kind: "Var", span: written.span, name: written.name } : written;
  const node: Node = uninitialized
    ? { kind: "UninitializedVar", span, var: target, declaredType: tree.build(tree.last(valuePart)) }
    : { kind: "Assign", span, target, value: assignedValue(tree, target, valuePart, isNew) };
  if (target.kind === "Var") tree.scope.declare(target.name);
  return node;
}

function assignedValue(tree: Builder, target: Node, part: Part, isNew: boolean): Node {
  if (target.kind === "Path") return constantValue(tree, target, part);
  if (target.kind !== "Var") {
    // Outside a method, the value of a field is worked out later, away from the variables around it.
    const isField = !tree.method && target.kind !== "Underscore";
    return isField ? tree.isolated(() => tree.buildValue(part)) : tree.buildValue(part);
  }
  if (isNew) tree.beingAssigned.push(target.name);
  const value = tree.buildValue(part);
  if (isNew) tree.beingAssigned.pop();
  return value;
}

function constantValue(tree: Builder, target: Node, part: Part): Node {
  if (tree.method || tree.inConstant) {
    throw tree.error("A constant can be assigned only at the top level or in the body of a type", target.span);
  }
  tree.inConstant = true;
  const value = tree.isolated(() => tree.buildValue(part));
  tree.inConstant = false;
  return value;
}

/** The items before the first assignment are targets, and those after it are values. */
function multiAssign(tree: Builder, items: readonly Part[], span: Span): Node {
  const targets: Node[] = [];
  const values: Node[] = [];
  let splats = 0;
  for (const item of items) {
    const isSplat = tree.label(item) === "SplatTarget";
    if (isSplat && values.length > 0) throw tree.error("The values of a multiple assignment cannot be splatted", item);
    if (isSplat && ++splats > 1) throw tree.error("A multiple assignment can have only one splat", item);
    const node = tree.build(isSplat ? tree.last(item) : item);
    if (values.length > 0) {
      if (node.kind === "OpAssign") throw tree.error("Put brackets around this assignment", node.span);
      values.push(node);
      continue;
    }
    const [written, value] = splitAssignment(tree, node, isSplat ? tree.last(item) : item);
    const target = listedTarget(tree, written, items.length > 1 && targets.length === 0 && !value);
    targets.push(
      isSplat ? { kind: "Splat", span: tree.range(tree.start(item), target.span?.end ?? 0), exp: target } : target,
    );
    if (value) values.push(value);
  }
  if (values.length === 0)
    throw tree.error("Expected '=' and values after these targets", tree.range(span.end, span.end));
  const fits = splats > 0 ? values.length >= targets.length - 1 : values.length === targets.length;
  if (values.length > 1 && !fits) {
    throw tree.error(
      `This assigns ${values.length} values to ${targets.length} target${targets.length > 1 ? "s" : ""}`,
      span,
    );
  }
  for (const target of targets) {
    const inner = target.kind === "Splat" ? target.exp : target;
    if (inner.kind === "Var") tree.scope.declare(inner.name);
  }
  return { kind: "MultiAssign", span, targets, values };
}

function splitAssignment(tree: Builder, node: Node, part: Part): [target: Node, value?: Node] {
  if (node.kind === "Assign") return [node.target, node.value];
  const isSetter = node.kind === "Call" && node.name.endsWith("=") && (node.name === "[]=" || isWord(node.name));
  if (!isSetter || node.args.length === 0) return [node];
  const end = node.name === "[]=" ? tree.end(tree.first(part)) : node.nameSpan?.end;
  const span = tree.range(tree.start(part), end ?? tree.end(part));
  return [
    { ...node, span, name: node.name.slice(0, -1), args: node.args.slice(0, -1) },
    node.args[node.args.length - 1],
  ];
}

function listedTarget(tree: Builder, node: Node, isFirst: boolean): Node {
  if (node.kind === "Path") throw tree.error("A constant cannot be a target of a multiple assignment", node.span);
  const isCall = node.kind === "Call";
  const callFits =
    isCall &&
    !node.hasParentheses &&
    !node.block &&
    (node.name === "[]" || (node.args.length === 0 && !node.namedArgs));
  if (!isVariable(node) && !callFits) {
    if (!isFirst || !node.span) throw tree.error("This cannot be a target of a multiple assignment", node.span);
    const comma = tree.source.text.indexOf(",", node.span.end);
    throw tree.error("Expected a line break or ';', but found ','", tree.range(comma, comma + 1));
  }
  if (isCall && node.obj?.kind === "Global" && node.name === "[]")
    throw tree.error("A match group cannot be assigned", node.span);
  const target: Node = isCall && !node.obj ? { kind: "Var", span: node.span, name: node.name } : node;
  if (target.kind === "Var" && target.name === "self") throw tree.error("'self' cannot be assigned", node.span);
  return target;
}
