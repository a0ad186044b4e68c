// The integer arithmetic that an enum member's value or a generic's size may be written with.
import { SourceError } from "../../diagnostics/finding.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { lookupPath, type NameScope, unknownName } from "./paths.js";

/** Gives the tree that a macro call expands to, or nothing when the call is not one. */
export type ExpandCall = (call: Call) => Node | undefined;

const constantDepthLimit = 200;
const widestInteger = 128n;

const unary = new Map<string, (operand: bigint) => bigint>([
  ["+", (operand) => operand],
  ["-", (operand) => -operand],
  ["~", (operand) => ~operand],
]);

const binary = new Map<string, (left: bigint, right: bigint) => bigint | undefined>([
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  ["//", (left, right) => (right === 0n ? undefined : (left - modulo(left, right)) / right)],
  ["%", (left, right) => (right === 0n ? undefined : modulo(left, right))],
  ["&", (left, right) => left & right],
  ["|", (left, right) => left | right],
  ["^", (left, right) => left ^ right],
  ["<<", (left, right) => (right > widestInteger ? 0n : left << right)],
  [">>", (left, right) => (right < -widestInteger ? 0n : left >> right)],
]);

/** Exact and unbounded: the caller wraps the result to its type. Throws `SourceError`. */
export function evaluateInteger(scope: NameScope, node: Node, expand?: ExpandCall, depth = 0): bigint {
  const evaluate = (inner: Node): bigint => evaluateInteger(scope, inner, expand, depth);
  if (node.kind === "NumberLiteral" && !node.numberKind.startsWith("f")) return BigInt(node.value);
  if (node.kind === "Expressions" && node.expressions.length === 1) return evaluate(node.expressions[0] as Node);
  if (node.kind === "Path" && depth < constantDepthLimit) {
    const found = lookupPath(scope, node);
    if (!found) throw unknownName(scope, node);
    if (found.kind === "NumberLiteral") return evaluate(found);
    if (found.kind === "constant")
      return evaluateInteger({ ...scope, lookup: found.namespace }, found.value, expand, depth + 1);
  }
  if (node.kind === "Call") {
    const expanded = expand?.(node);
    const value = expanded ? evaluate(expanded) : evaluateOperator(node, evaluate);
    if (value !== undefined) return value;
  }
  throw new SourceError("bad-declaration", "This is not an integer that can be worked out at compile time.", node.span);
}

function evaluateOperator({ obj, name, args }: Call, evaluate: (node: Node) => bigint): bigint | undefined {
  const [right] = args;
  if (!obj || args.length > 1) return undefined;
  if (!right) return unary.get(name)?.(evaluate(obj));
  return binary.get(name.replace(/^&(?=[-+*])/, ""))?.(evaluate(obj), evaluate(right));
}

function modulo(left: bigint, right: bigint): bigint {
  return ((left % right) + right) % right;
}
