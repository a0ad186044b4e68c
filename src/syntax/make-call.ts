// Gives every call the same fields in the same order, which keeps the code that reads them fast.

import type { Span } from "../source/source.js";
import type { Block, Call, NamedArgument, Node } from "./nodes.js";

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

export function callNode(
  span: Span | undefined,
  nameSpan: Span | undefined,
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

/** One that no one has written. */
export function makeCall({
  span,
  nameSpan,
  obj,
  name,
  args,
  global,
}: Pick<Call, "span" | "nameSpan" | "obj" | "name" | "args" | "global">): Call {
  return callNode(span, nameSpan, obj, name, positional(args.slice()), global);
}
