// Types a constant's value, which the compiler does only when the constant is read.
import { SourceError } from "../../diagnostics/finding.js";
import { weigh } from "../../macro/faults/limits.js";
import { metaclassOf } from "../../program/types/create.js";
import type { Constant } from "../../program/types/members.js";
import type { Span } from "../../source/source.js";
import { nodesEqual } from "../../syntax/equal.js";
import type { Assign, Node } from "../../syntax/nodes.js";
import { ownMethodsHoldMacros } from "../calls/relevance.js";
import { leaveForDisplay } from "../macros.js";
import { createBody, createFrame, type Frame, type Inference, isCertain } from "../state.js";
import { UNKNOWN, type Value } from "../values.js";
import { typeExpression } from "./expression.js";

export function readConstant(frame: Frame, constant: Constant, span: Span | undefined): Value {
  const { inference } = frame;
  if (constant.enumMember) return constant.namespace;
  let entry = inference.constants.get(constant);
  if (!entry) {
    if (frame.undo || (frame.activation?.target.library && !ownMethodsHoldMacros(inference))) return UNKNOWN;
    const start = frameOf(inference, constant);
    entry = { body: start.body, value: UNKNOWN };
    inference.constants.set(constant, entry);
    // A constant is typed once only, so the calls in it must not be put off.
    const { nesting } = inference;
    inference.nesting = Math.min(nesting, 1);
    entry.value = typeExpression(start, constant.value);
    inference.nesting = nesting;
    // Macro code may have changed the collection since it was written.
    const { live } = constant;
    if (live && ("elements" in live || "entries" in live)) {
      if (!isWritable(live)) entry.value = UNKNOWN;
      else if (!nodesEqual(live, constant.value)) entry.value = typeExpression(start, live);
    }
  }
  frame.body.edges.push({ to: entry.body, name: constant.name, span, certain: isCertain(frame) });
  return entry.value;
}

export function leaveConstantForDisplay(frame: Frame, node: Assign): void {
  const { inference } = frame;
  const constant = inference.program.declaredBy.get(node);
  if (constant?.kind !== "constant") return;
  leaveForDisplay({ ...frameOf(inference, constant), body: frame.body, step: frame.step }, node, (later) => {
    if (!inference.constants.has(constant)) typeExpression(later, constant.value, false);
  });
}

function isWritable(value: Node): boolean {
  try {
    weigh(value);
    return true;
  } catch (error) {
    if (error instanceof SourceError) return false;
    throw error;
  }
}

function frameOf(inference: Inference, { namespace }: Constant): Frame {
  return createFrame(inference, createBody(), metaclassOf(namespace), namespace);
}
