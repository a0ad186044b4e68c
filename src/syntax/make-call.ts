// Makes a call that no one has written, in the shape of a parsed one, so that code which reads calls stays quick.
import type { Call } from "./nodes.js";

export function makeCall(parts: Omit<Call, "kind">): Call {
  const { span, nameSpan, obj, name, args, namedArgs, block, blockArg, global, hasParentheses, argsInBrackets } = parts;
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
