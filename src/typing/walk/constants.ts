// Types a constant's value, which the compiler does only when the constant is read.

import { SourceError } from "../../diagnostics/finding.js";
import { weigh } from "../../macro/faults/limits.js";
import type { Step } from "../../program/model/steps.js";
import { metaclassOf } from "../../program/types/create.js";
import type { Constant } from "../../program/types/members.js";
import { nodesEqual } from "../../syntax/equal.js";
import type { Assign, Node, Path } from "../../syntax/nodes.js";
import type { Body } from "../model/bodies.js";
import { createFrame, type Frame } from "../model/frame.js";
import { giveUp, logUntyped, tentatively } from "../model/log.js";
import { demand, typedBefore } from "../model/schedule.js";
import { createBody, type Typing } from "../model/state.js";
import { UNKNOWN, type Value } from "../model/values.js";
import { typeExpression } from "./expression.js";

export function readConstant(frame: Frame, constant: Constant, site: Path): Value {
  const { typing } = frame;
  if (constant.enumMember) return constant.namespace;
  let body = typing.constants.get(constant);
  if (frame.undo) return typedBefore(typing, body, constant)?.result ?? UNKNOWN;
  if (!body) {
    const create = (): Body => bodyOfConstant(typing, constant, undefined, false);
    body = typing.recall ? typing.recall.constant(constant, create) : create();
    typing.constants.set(constant, body);
  }
  demand(typing, body);
  frame.log.push({ kind: "call", site, name: constant.name, callees: [body] });
  return body.result;
}

export function typeConstant(frame: Frame, constant: Constant): Value {
  const value = typeExpression(frame, constant.value);
  // Macro code may have changed the collection since it was written.
  const { live } = constant;
  if (!live || !("elements" in live || "entries" in live)) return value;
  if (!isWritable(live))
    return giveUp(frame, constant.value, "macro code has put into this constant what no source can say");
  return nodesEqual(live, constant.value) ? value : typeExpression(frame, live);
}

export function leaveConstantForDisplay(frame: Frame, node: Assign): void {
  const { typing, program, step } = frame;
  const constant = program.declaredBy.get(node);
  if (constant?.kind !== "constant") return;
  const display = (): void => {
    if (typing.usesTyped && typing.constants.has(constant)) return;
    const later = createFrame(typing, bodyOfConstant(typing, constant, step, true));
    later.log = frame.log;
    tentatively(later, () => typeExpression(later, constant.value));
  };
  logUntyped(frame, node, () => display);
}

function bodyOfConstant(typing: Typing, constant: Constant, step: Step | undefined, display: boolean): Body {
  const { namespace, value: node } = constant;
  const self = namespace.form === "file" ? typing.program.types.topLevel : metaclassOf(namespace);
  return createBody(typing, { self, lookup: namespace, code: { kind: "constant", node, step, constant } }, display);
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
