// The long forms of Crystal's shorthands, as macros see them.
import { makeCall } from "../make-call.js";
import type { Block, Call, Def, Expressions, NamedArgument, Node, OpAssign, Var } from "../nodes.js";

/** Gives a new variable each time. */
export type Temporaries = () => Var;

/** `a += b` becomes `a = a + b`, and `a ||= b` becomes `a || (a = b)`. A receiver or an index is evaluated once. */
export function spellOutAssignment(node: OpAssign, temporary: Temporaries): Node {
  const { target, op, value, span, nameSpan } = node;
  const logical = op === "||" ? "Or" : op === "&&" ? "And" : undefined;
  const send = (obj: Node, name: string, args: readonly Node[]): Node => makeCall({ obj, name, args, span, nameSpan });
  const update = (read: Node, write: (written: Node) => Node): Node =>
    logical ? { kind: logical, left: read, right: write(value), span } : write(send(read, op, [value]));
  if (target.kind !== "Call" || !target.obj) {
    return update(target, (written) => ({ kind: "Assign", target, value: written, span }));
  }

  const preparations: Node[] = [];
  const hold = (held: Node): Node => {
    if (isScalar(held)) return held;
    const variable = temporary();
    preparations.push({ kind: "Assign", target: variable, value: held, span });
    return variable;
  };
  const indexes = target.args.map(hold);
  const receiver = ["Var", "InstanceVar", "ClassVar"].includes(target.obj.kind) ? target.obj : hold(target.obj);
  const read = send(receiver, logical && target.name === "[]" ? "[]?" : target.name, indexes);
  const result = update(read, (written) => send(receiver, `${target.name}=`, [...indexes, written]));
  return preparations.length === 0 ? result : { kind: "Expressions", expressions: [...preparations, result], span };
}

/** `a < b < c` becomes `a < b && b < c`. */
export function splitComparison(node: Call, temporary: Temporaries): Node {
  const { obj: first, name, args, span } = node;
  if (first?.kind !== "Call" || !COMPARISONS.has(name) || !COMPARISONS.has(first.name)) return node;
  const [middle] = first.args;
  if (!middle) return node;
  const repeatable = middle.kind === "NumberLiteral" || middle.kind === "Var" || middle.kind === "InstanceVar";
  const shared = repeatable ? middle : temporary();
  const left: Node = repeatable
    ? first
    : { ...first, args: [{ kind: "Assign", target: shared, value: middle, span: middle.span }] };
  const right: Node = makeCall({
    obj: shared,
    name,
    args,
    span: repeatable ? middle.span : span,
    nameSpan: node.nameSpan,
  });
  return { kind: "And", left, right, span };
}

/** A bare `super` or `previous_def` gets brackets, and the parameters of its method as arguments. */
export function forwardArguments(node: Call, def: Def | undefined): Call {
  if (node.obj || (node.name !== "super" && node.name !== "previous_def")) return node;
  if (node.hasParentheses || node.args.length > 0 || node.namedArgs?.length) return node;
  const args: Node[] = [];
  const named: NamedArgument[] = [];
  const splatIndex = def?.splatIndex ?? Number.POSITIVE_INFINITY;
  def?.args.forEach(({ name, externalName }, index) => {
    const value: Var = { kind: "Var", name };
    if (index < splatIndex) args.push(value);
    else if (index > splatIndex) named.push({ kind: "NamedArgument", name: externalName, value });
    else if (externalName !== "") args.push({ kind: "Splat", exp: value });
  });
  if (def?.doubleSplat) args.push({ kind: "DoubleSplat", exp: { kind: "Var", name: def.doubleSplat.name } });
  return { ...node, args, namedArgs: named.length > 0 ? named : undefined, hasParentheses: true };
}

/** `do |(a, b)|` takes one parameter, and begins by assigning `a, b` from it. */
export function unpackParameters(node: Block, temporary: Temporaries): Block {
  const { unpacks, body } = node;
  if (!unpacks) return node;
  const patterns: [Var, Expressions][] = [];
  const standIn = (pattern: Expressions): Var => {
    const variable = { ...temporary(), span: pattern.span };
    patterns.push([variable, pattern]);
    return variable;
  };
  const args = node.args.map((parameter, index) => (unpacks[index] ? standIn(unpacks[index]) : parameter));
  const assignments: Node[] = [];
  // Inner patterns join the list while it is being read.
  for (const [variable, { expressions, span }] of patterns) {
    const targets = expressions.map((target) => (target.kind === "Expressions" ? standIn(target) : target));
    assignments.push({ kind: "MultiAssign", targets, values: [variable], span });
  }
  const unpacking: Node =
    body.kind === "Expressions"
      ? { ...body, expressions: [...assignments, ...body.expressions] }
      : body.kind === "Nop"
        ? { kind: "Expressions", expressions: assignments }
        : { kind: "Expressions", expressions: [...assignments, body], span: body.span };
  return { ...node, args, unpacks: undefined, body: unpacking };
}

const COMPARISONS: ReadonlySet<string> = new Set(["<", "<=", ">", ">=", "==", "!=", "==="]);

function isScalar({ kind }: Node): boolean {
  return [
    "Nop",
    "NilLiteral",
    "BoolLiteral",
    "NumberLiteral",
    "CharLiteral",
    "StringLiteral",
    "SymbolLiteral",
  ].includes(kind);
}
