// Builds operators: prefix, binary, ranges, the ternary, and the modifiers after a statement.
import type { ExceptionHandler, Node } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { callNode, nop, positional } from "./shapes.js";

export const operatorBuilds: Builds = {
  ModifierChain(tree, part) {
    const parts = tree.children(part);
    let node = tree.build(parts[0]);
    for (let index = 1; index < parts.length; index++) node = modified(tree, node, tree.start(part), parts[index]);
    return node;
  },
  TernaryChain(tree, part) {
    const [condition, whenTrue, whenFalse] = tree.children(part);
    const cond = tree.buildValue(condition);
    const thenBranch = tree.build(whenTrue);
    const elseBranch = tree.build(whenFalse);
    return { kind: "If", span: tree.span(part), cond, thenBranch, elseBranch, ternary: true };
  },
  RangeChain(tree, part) {
    const [first, ...ends] = tree.children(part);
    return ends.reduce((from, end) => range(tree, from, tree.start(part), end), tree.buildValue(first));
  },
  RangeEnd: (tree, part) => range(tree, nop(), tree.start(part), part),
  OperatorChain: operatorChain,
  Prefix(tree, part) {
    const operator = tree.first(part);
    const operand = tree.last(part);
    const name = tree.text(operator);
    const exp = tree.buildValue(operand);
    if (name === "!") return { kind: "Not", span: tree.span(part), exp };
    return callNode(tree.span(part), tree.span(operator), exp, name, positional([]));
  },
};

/** The labels of `binaryOperator` in the grammar, from the loosest to the tightest. */
const levels = ["Or", "And", "Order", "Equality", "BitOr", "BitAnd", "Shift", "Sum", "Product", "Power"];
const tightness = new Map(levels.map((level, index) => [`${level}Operator`, index]));
const RIGHT_GROUPING = levels.indexOf("Power");

function operatorChain(tree: Builder, part: Part): Node {
  const parts = tree.children(part);
  if (parts.length === 3) {
    return binary(tree, tree.build(parts[0]), parts[1], tree.build(parts[2]), tree.start(part), tree.end(part));
  }
  const operands = [tree.build(parts[0])];
  const starts = [tree.start(parts[0])];
  const waiting: number[] = [];
  const levelAt = (index: number): number => tightness.get(tree.label(parts[index])) ?? 0;
  for (let index = 1; index <= parts.length; index += 2) {
    const level = index < parts.length ? levelAt(index) : -1;
    while (waiting.length > 0 && level !== RIGHT_GROUPING && levelAt(waiting[waiting.length - 1]) >= level) {
      const right = operands.pop() as Node;
      const left = operands.pop() as Node;
      starts.pop();
      operands.push(
        binary(
          tree,
          left,
          parts[waiting.pop() as number],
          right,
          starts[starts.length - 1],
          tree.end(parts[index - 1]),
        ),
      );
    }
    if (level < 0) break;
    waiting.push(index);
    operands.push(tree.build(parts[index + 1]));
    starts.push(tree.start(parts[index + 1]));
  }
  return operands[0];
}

function binary(tree: Builder, left: Node, operator: Part, right: Node, start: number, end: number): Node {
  const name = tree.text(operator);
  const span = tree.range(start, end);
  tree.requireValue(left);
  if (name === "&&") return { kind: "And", span, left, right };
  if (name === "||") return { kind: "Or", span, left, right };
  return callNode(span, tree.span(operator), left, name, positional([right]));
}

function range(tree: Builder, from: Node, start: number, part: Part): Node {
  const to = tree.isLeaf(part) ? nop() : tree.buildValue(tree.last(part));
  return {
    kind: "RangeLiteral",
    span: tree.range(start, tree.end(part)),
    from,
    to,
    exclusive: tree.startsWith(part, "..."),
  };
}

function modified(tree: Builder, node: Node, start: number, modifier: Part): Node {
  const label = tree.label(modifier);
  const span = tree.range(start, tree.end(modifier));
  if (label === "IfModifier" || label === "UnlessModifier") {
    const cond = tree.buildValue(tree.last(modifier));
    return { kind: label === "IfModifier" ? "If" : "Unless", span, cond, thenBranch: node, elseBranch: nop() };
  }
  const body = tree.build(tree.last(modifier));
  const clause: Partial<ExceptionHandler> =
    label === "RescueModifier" ? { rescues: [{ kind: "Rescue", span: tree.span(modifier), body }] } : { ensure: body };
  const guard = (guarded: Node): Node => {
    const from = guarded.span?.start ?? start;
    return { kind: "ExceptionHandler", span: tree.range(from, span.end), body: guarded, ...clause, suffix: true };
  };
  return node.kind === "Assign" ? { ...node, span, value: guard(node.value) } : guard(node);
}
