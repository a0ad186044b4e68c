// Types assignments of all forms.

import type { Assign, MultiAssign, Node, OpAssign, TypeDeclaration, UninitializedVar } from "../../syntax/nodes.js";
import { type Argument, send, sendValues } from "../calls/send.js";
import { settle } from "../flow/branches.js";
import { falsyPart, truthyPart } from "../flow/narrowing.js";
import { NO_CHANGES } from "../flow/variables.js";
import { castToFit } from "../overloads/autocast.js";
import type { Frame } from "../state.js";
import { typeInitializer } from "../top-level.js";
import { doubt, isNever, typeIn, UNKNOWN, type Value } from "../values.js";
import { leaveConstantForDisplay } from "./constants.js";
import { typeExpression } from "./expression.js";
import { declaredValue } from "./names.js";

export function typeAssign(frame: Frame, node: Assign): Value {
  const { target } = node;
  if (target.kind === "Path") {
    leaveConstantForDisplay(frame, node);
    return frame.inference.core.Nil;
  }
  if (isInitializer(frame, target)) return typeInitializer(frame, target, node.value);
  const value = typeAssigned(frame, target, node.value);
  assign(frame, target, { value, node: node.value });
  return value;
}

export function typeVariableDeclaration(frame: Frame, node: TypeDeclaration | UninitializedVar): Value {
  const { core } = frame.inference;
  const written = node.kind === "TypeDeclaration" ? node.value : undefined;
  if (written && isInitializer(frame, node.var)) return typeInitializer(frame, node.var, written);
  let value = written && typeExpression(frame, written);
  if (node.var.kind !== "Var") return value ?? core.Nil;
  const declared = declaredValue(frame, node.declaredType);
  if (!value || !typeIn(value)) value = node.kind === "UninitializedVar" ? declared : doubt(declared);
  else value = castToFit(value, written, typeIn(declared));
  frame.variables.declare(node.var.name, declared);
  frame.variables.set(node.var.name, value);
  return value;
}

export function typeOpAssign(frame: Frame, node: OpAssign): Value {
  const { target, op } = node;
  const { variables } = frame;
  const tests = op === "||" || op === "&&";
  const read = op === "||" && target.kind === "Call" && target.name === "[]" ? { ...target, name: "[]?" } : target;
  const unset = target.kind === "Var" && !variables.get(target.name);
  const current = unset ? frame.inference.core.Nil : typeExpression(frame, read);
  if (!tests) {
    const args = [{ value: typeExpression(frame, node.value), node: node.value }];
    const value = send(frame, current, { name: op, args, named: [], span: node.nameSpan ?? node.span }, true);
    assign(frame, target, { value });
    return value;
  }
  const kept = op === "||" ? truthyPart(current) : falsyPart(current);
  const mark = variables.mark();
  if (target.kind === "Var") variables.set(target.name, op === "||" ? falsyPart(current) : truthyPart(current));
  const value = typeAssigned(frame, target, node.value);
  assign(frame, target, { value, node: node.value });
  return settle(frame, [
    { value, changes: variables.rollBack(mark) },
    { value: kept, changes: target.kind === "Var" ? new Map([[target.name, kept]]) : NO_CHANGES },
  ]);
}

export function typeMultiAssign(frame: Frame, { targets, values }: MultiAssign): Value {
  const given = values.map((node) => ({ value: typeExpression(frame, node), node }));
  const [first] = given;
  if (first && given.length === 1) {
    unpack(frame, targets, first.value);
  } else {
    const splat = targets.findIndex(({ kind }) => kind === "Splat");
    for (const [index, target] of targets.entries()) {
      const source =
        index === splat ? undefined : given.at(splat >= 0 && index > splat ? index - targets.length : index);
      assign(frame, target, source ?? { value: UNKNOWN });
    }
  }
  return given.find(({ value }) => isNever(value))?.value ?? doubt(given.at(-1)?.value ?? UNKNOWN);
}

/** Gives each target its element of `source`, as in `a, b = source`. */
export function unpack(frame: Frame, targets: readonly Node[], source: Value): void {
  const splat = targets.findIndex(({ kind }) => kind === "Splat");
  for (const [position, target] of targets.entries()) {
    const [fromStart, fromEnd] = [integer(position), integer(position - targets.length)];
    const single = splat >= 0 && position > splat ? fromEnd : fromStart;
    const node: Node =
      position === splat ? { kind: "RangeLiteral", from: fromStart, to: fromEnd, exclusive: false } : single;
    const message = { name: "[]", args: [{ value: typeExpression(frame, node), node }], named: [], span: target.span };
    assign(frame, target, { value: send(frame, source, message, true) });
  }
}

function typeAssigned(frame: Frame, target: Node, node: Node): Value {
  const value = typeExpression(frame, node);
  const isField = target.kind === "InstanceVar" || target.kind === "ClassVar";
  const declared =
    target.kind === "Var" ? frame.variables.declared(target.name) : isField ? typeExpression(frame, target) : undefined;
  return castToFit(value, node, declared && typeIn(declared));
}

function integer(value: number): Node {
  return { kind: "NumberLiteral", value: String(value), numberKind: "i32" };
}

function assign(frame: Frame, target: Node, source: Argument): void {
  if (target.kind === "Var") {
    frame.variables.set(target.name, source.value);
  } else if (target.kind === "Splat") {
    assign(frame, target.exp, source);
  } else if (target.kind === "Expressions") {
    unpack(frame, target.expressions, source.value);
  } else if (target.kind === "Call" && target.obj) {
    const receiver = typeExpression(frame, target.obj);
    const values = [...target.args.map((arg) => typeExpression(frame, arg)), source.value];
    sendValues(frame, receiver, `${target.name}=`, values, target.nameSpan ?? target.span, false);
  }
}

function isInitializer({ activation }: Frame, target: Node): boolean {
  return !activation && (target.kind === "InstanceVar" || target.kind === "ClassVar");
}
