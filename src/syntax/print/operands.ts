// Where the compiler's printer brackets an operand. It goes by kind of node, not by precedence.
import type { Node, NodeKind } from "../nodes.js";
import type { Piece } from "./layout.js";

export function operand(node: Node): Piece {
  return isBracketed(node) ? ["(", unwrapped(node), ")"] : node;
}

export function isBracketed(node: Node): boolean {
  switch (node.kind) {
    case "Call":
      return node.args.length === 0 ? !isWord(node.name) : !UNBRACKETED_CALLS.has(node.name);
    case "Not":
      return node.exp.kind !== "Call" || !node.exp.obj;
    case "ArrayLiteral":
    case "HashLiteral":
      return node.of !== undefined;
    default:
      return !ATOMS.has(node.kind);
  }
}

/** A sequence of one loses its own brackets where it is given new ones. */
export function unwrapped(node: Node): Node {
  return node.kind === "Expressions" && node.expressions.length === 1 ? node.expressions[0] : node;
}

/** Whether a method's name is an identifier rather than an operator. */
export function isWord(name: string): boolean {
  return /^[A-Za-z_\u00a0-\uffff]/.test(name);
}

const UNBRACKETED_CALLS: ReadonlySet<string> = new Set(["[]", "[]?", "<", "<=", ">", ">="]);

const ATOMS: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "BoolLiteral",
  "CharLiteral",
  "ClassVar",
  "Generic",
  "Global",
  "ImplicitObj",
  "InstanceVar",
  "IsA",
  "NamedTupleLiteral",
  "NilLiteral",
  "NumberLiteral",
  "Path",
  "StringInterpolation",
  "StringLiteral",
  "TupleLiteral",
  "Var",
]);
