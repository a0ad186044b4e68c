// Ends a recursion in which a captured block gives the method's result, and the method wraps what the block gives.
import { plainArgument } from "../../program/types/create.js";
import type { Type, TypeArgument } from "../../program/types/type.js";
import type { Block } from "../../syntax/nodes.js";
import type { Frame } from "../model/frame.js";
import { isKnown, type Value } from "../model/values.js";

/** The compiler accepts such code, since it stops binding the free variable anew after this many rounds. */
const MOST_WRAPS = 2;

export function withoutEndlessGrowth({ body, undo }: Frame, block: Block, value: Value): Value {
  if (undo || !isKnown(value)) return value;
  const before = body.captured?.get(block);
  if (before?.value === value) return value;
  const wraps = before && holds(value, before.value) ? before.wraps + 1 : 0;
  if (before && wraps > MOST_WRAPS) return before.value;
  body.captured = (body.captured ?? new Map()).set(block, { value, wraps });
  return value;
}

/** Whether the part is among the arguments of a generic, at any depth. */
function holds(type: TypeArgument, part: Type): boolean {
  if (type.kind === "union") return type.members.some((member) => holds(member, part));
  return type.kind === "instance" && type.args.some((arg) => arg === plainArgument(part) || holds(arg, part));
}
