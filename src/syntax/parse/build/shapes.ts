// Makes the nodes that several kinds of syntax give.

import type { Span } from "../../../source/source.js";
import type { Block, Call, NamedArgument, Node, Path } from "../../nodes.js";

export interface Arguments {
  args: Node[];
  namedArgs: NamedArgument[] | undefined;
  block: Block | undefined;
  blockArg: Node | undefined;
  hasParentheses: boolean;
  argsInBrackets: boolean;
}

export function positional(args: Node[]): Arguments {
  return {
    args,
    namedArgs: undefined,
    block: undefined,
    blockArg: undefined,
    hasParentheses: false,
    argsInBrackets: false,
  };
}

/** Every call has the same fields in the same order, which keeps the code that reads them fast. */
export function callNode(
  span: Span,
  nameSpan: Span,
  obj: Node | undefined,
  name: string,
  given: Arguments,
  global = false,
): Call {
  const { args, namedArgs, block, blockArg, hasParentheses, argsInBrackets } = given;
  return {
    kind: "Call",
    span,
    nameSpan,
    obj,
    name,
    args,
    namedArgs,
    block,
    blockArg,
    global,
    hasParentheses,
    argsInBrackets,
  };
}

export function nop(): Node {
  return { kind: "Nop" };
}

export function globalPath(name: string, span: Span): Path {
  return { kind: "Path", span, names: [name], global: true };
}

/** No statement is a `Nop`, and one stands for itself. */
export function sequenceOf(expressions: Node[]): Node {
  if (expressions.length === 0) return nop();
  if (expressions.length === 1) return expressions[0];
  return { kind: "Expressions", span: cover(expressions[0], expressions[expressions.length - 1]), expressions };
}

/** From the start of one node to the end of another. */
export function cover(first: Node, last: Node): Span | undefined {
  if (!first.span || !last.span) return first.span ?? last.span;
  return { source: first.span.source, start: first.span.start, end: last.span.end };
}
