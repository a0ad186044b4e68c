// The printed form of variables, calls, operators and assignments.
import type { And, Asm, Block, Call, Node, Or } from "../nodes.js";
import {
  deeper,
  type Layouts,
  listItem,
  nested,
  type Piece,
  type Setting,
  separated,
  spreadBrackets,
} from "./layout.js";
import { blankLines, endOf, linesDown, startOf } from "./lines.js";
import { interpolated } from "./literals.js";
import { isBracketed, isWord, operand, unwrapped } from "./operands.js";
import { escapeString, quoteKey, quoteString, quoteSymbol } from "./quote.js";

export const CALL_LAYOUTS = {
  Var: (node) => node.name,
  InstanceVar: (node) => node.name,
  ClassVar: (node) => node.name,
  Global: (node) => node.name,
  ReadInstanceVar: (node) => [node.obj, ".", node.name],
  Underscore: () => "_",
  ImplicitObj: () => "",
  Call: (node, setting) => call(node, node.obj, setting),
  NamedArgument: (node) => [quoteKey(node.name), ": ", node.value],
  Block: block,
  Assign: ({ target, value }) => [target, " = ", value.kind === "Expressions" ? operand(value) : value],
  OpAssign: (node) => [node.target, ` ${node.op}= `, node.value],
  MultiAssign: (node) => [separated(node.targets), " = ", separated(node.values)],
  TypeDeclaration: (node) => [node.var, " : ", node.declaredType, node.value && [" = ", node.value]],
  UninitializedVar: (node) => [node.var, " = uninitialized ", node.declaredType],
  And: (node, setting) => logical(node, " &&", setting),
  Or: (node, setting) => logical(node, " ||", setting),
  Not: ({ exp }) => (exp.kind === "ImplicitObj" ? ".!" : ["!", operand(exp)]),
  Splat: (node) => ["*", node.exp],
  DoubleSplat: (node) => ["**", node.exp],
  Out: (node) => ["out ", node.exp],
  PointerOf: (node) => ["pointerof(", node.exp, ")"],
  SizeOf: (node) => ["sizeof(", node.exp, ")"],
  InstanceSizeOf: (node) => ["instance_sizeof(", node.exp, ")"],
  AlignOf: (node) => ["alignof(", node.exp, ")"],
  InstanceAlignOf: (node) => ["instance_alignof(", node.exp, ")"],
  OffsetOf: (node) => ["offsetof(", node.offsetofType, ", ", node.offset, ")"],
  IsA: (node) => (node.nilCheck ? [node.obj, ".nil?"] : [node.obj, ".is_a?(", node.type, ")"]),
  RespondsTo: (node) => [node.obj, `.responds_to?(${quoteSymbol(node.name)})`],
  Cast: (node) => [operand(node.obj), ".as(", node.to, ")"],
  NilableCast: (node) => [operand(node.obj), ".as?(", node.to, ")"],
  Asm: assembly,
  AsmOperand: (node) => [quoteString(node.constraint), "(", node.exp, ")"],
} satisfies Layouts;

const PREFIX_OPERATORS: ReadonlySet<string> = new Set(["+", "-", "~", "&+", "&-"]);

/** `receiver` is the call's own, or none for the call in `&.name`. */
function call(node: Call, receiver: Node | undefined, setting: Setting): Piece {
  if (node.name === "`") {
    return ["`", interpolated(node.args[0], (text) => escapeString(text).replaceAll("`", "\\`")), "`"];
  }
  const prefix = node.global && "::";
  if (!receiver) return [prefix, namedCall(node, setting)];
  if (receiver.kind === "ImplicitObj") return [prefix, ".", namedCall(node, setting)];
  const asOperator = isWord(node.name) ? undefined : operatorCall(node, operand(receiver), setting);
  if (asOperator) return [prefix, asOperator];

  const namePoint = node.nameSpan && { source: node.nameSpan.source, offset: node.nameSpan.start };
  if (!(linesDown(endOf(receiver), namePoint) > 0)) return [prefix, operand(receiver), ".", namedCall(node, setting)];
  const inner = deeper(setting);
  return [prefix, operand(receiver), `\n${inner.indent}.`, { setting: inner, content: namedCall(node, inner) }];
}

/** The call in an operator's own syntax, if its arguments allow that. */
function operatorCall(node: Call, receiver: Piece, setting: Setting): Piece {
  const { name, args } = node;
  if (node.block && !shorthandOf(node.block)) return undefined;
  if (name === "[]" || name === "[]?") return [receiver, "[", argumentList(node, args, setting), name.slice(1)];
  if (name === "[]=" && args.length > 0) {
    return [receiver, "[", argumentList(node, args.slice(0, -1), setting), "] = ", args.at(-1)];
  }
  if (node.namedArgs || node.blockArg || node.block) return undefined;
  const operator = { content: name, span: node.nameSpan };
  if (args.length === 0 && PREFIX_OPERATORS.has(name)) return [operator, receiver];
  return args.length === 1 && name !== "~" && [receiver, " ", operator, " ", operand(args[0])];
}

/** All from the method's name on. */
function namedCall(node: Call, setting: Setting): Piece {
  const { name, args, nameSpan: span } = node;
  const shorthand = node.block && shorthandOf(node.block);
  const longBlock = node.block && !shorthand && [" ", node.block];
  if (name.endsWith("=") && isWord(name))
    return [{ content: name.slice(0, -1), span }, " = ", separated(args), longBlock];
  const bracketed = node.hasParentheses || args.length > 0 || node.namedArgs || node.blockArg || shorthand;
  return [{ content: name, span }, bracketed && ["(", argumentList(node, args, setting), ")"], longBlock];
}

function argumentList(node: Call, positional: readonly Node[], setting: Setting): Piece {
  const shorthand = node.block && shorthandOf(node.block);
  return separated([
    ...positional.concat(node.namedArgs ?? []).map((argument) => listItem(argument, setting)),
    node.blockArg && ["&", listItem(node.blockArg, setting)],
    shorthand && ["&.", { content: call(shorthand, undefined, setting), span: shorthand.span }],
  ]);
}

/** The call of a block that was written `&.name`. A longer chain, `&.one.two`, prints as a full block. */
function shorthandOf({ args, body }: Block): Call | undefined {
  if (args.length !== 1 || !args[0].name.startsWith("__arg") || body.kind !== "Call") return undefined;
  return body.obj?.kind === "Var" && body.obj.name === args[0].name ? body : undefined;
}

function block(node: Block, setting: Setting): Piece {
  const parameters = node.args.map((parameter, index) => [
    index === node.splatIndex && "*",
    unpacked(parameter.name === "" ? node.unpacks?.[index] : parameter),
  ]);
  const start = startOf(node);
  return [
    "do",
    parameters.length > 0 && [" |", separated(parameters), "|"],
    blankLines(start, startOf(node.body)),
    linesDown(start, endOf(node.body)) === 0 ? [" ", node.body, " "] : nested(node.body, setting),
    "end",
  ];
}

function unpacked(parameter: Node | undefined): Piece {
  return parameter?.kind === "Expressions" ? ["(", separated(parameter.expressions.map(unpacked)), ")"] : parameter;
}

function logical({ left, right }: And | Or, operator: string, setting: Setting): Piece {
  const side = (node: Node): Piece =>
    isBracketed(node) && linesDown(startOf(node), endOf(node)) > 0
      ? spreadBrackets(unwrapped(node), setting)
      : operand(node);
  return [side(left), operator, linesDown(endOf(left), startOf(right)) > 0 ? `\n${setting.indent}` : " ", side(right)];
}

function assembly(node: Asm): Piece {
  const section = (items: readonly Piece[] | undefined): Piece => [":", items && [" ", separated(items), " "]];
  const options = [
    node.volatile && '"volatile"',
    node.alignstack && '"alignstack"',
    node.intel && '"intel"',
    node.canThrow && '"unwind"',
  ];
  return [
    `asm(${quoteString(node.text)} `,
    [node.outputs, node.inputs, node.clobbers?.map(quoteString)].map(section),
    options.some(Boolean) ? [": ", separated(options), ")"] : ":)",
  ];
}
