// Types a condition, and finds what its being true or false says of the local variables.
import { lookupPath } from "../../program/lookup/paths.js";
import { virtualIfNeeded } from "../../program/types/create.js";
import { isSubtype } from "../../program/types/hierarchy.js";
import type { Type } from "../../program/types/type.js";
import { membersOf, unionOf } from "../../program/types/union.js";
import type { And, IsA, Node, Or, RespondsTo } from "../../syntax/nodes.js";
import { sendValues } from "../calls/send.js";
import { typeExpression } from "../expressions/expression.js";
import { scopeOf, typeNamed } from "../expressions/names.js";
import { stepAt } from "../macros.js";
import { candidatesOf } from "../overloads/candidates.js";
import type { Frame, Inference } from "../state.js";
import { doubt, isExact, isNever, join, typeIn, UNKNOWN, unite, type Value } from "../values.js";
import { falsyPart, filterValue, isOpen, keepMembers, narrowTo, subtypesOf, truthyPart } from "./narrowing.js";
import { type Changes, NO_CHANGES, sequence } from "./variables.js";

/** The changes are still to be applied: they hold what the later operands of `&&` and `||` assigned, too. */
export interface Condition {
  readonly value: Value;
  readonly whenTrue: Changes;
  readonly whenFalse: Changes;
  /** Set when it can end in one way only, as `found || raise "..."` does. */
  readonly after?: Changes;
}

export function typeCondition(frame: Frame, node: Node): Condition {
  switch (node.kind) {
    case "And":
    case "Or":
      return typeLogical(frame, node);
    case "Not": {
      const { value, whenTrue, whenFalse } = typeCondition(frame, node.exp);
      return { value: isNever(value) ? value : frame.inference.core.Bool, whenTrue: whenFalse, whenFalse: whenTrue };
    }
    case "IsA":
      return typeIsA(frame, node);
    case "RespondsTo":
      return typeRespondsTo(frame, node);
    case "Expressions":
      if (node.expressions.length === 1) return typeCondition(frame, node.expressions[0] as Node);
      break;
    case "Call":
    case "MacroExpression":
    case "MacroIf": {
      const step = stepAt(frame, node);
      if (step) return step === "failed" ? plain(UNKNOWN) : typeCondition({ ...frame, step }, step.tree);
    }
  }
  const value = typeExpression(frame, node);
  return splitting(node, value, value, truthyPart, falsyPart);
}

/** A condition whose value is all that is wanted. */
export function typeAsValue(frame: Frame, node: Node): Value {
  const { value, whenTrue, whenFalse, after } = typeCondition(frame, node);
  if (node.kind !== "IsA" && node.kind !== "RespondsTo")
    frame.variables.apply(after ?? either(frame, whenTrue, whenFalse, join));
  return value;
}

function typeLogical(frame: Frame, node: And | Or): Condition {
  const { variables } = frame;
  const isAnd = node.kind === "And";
  const left = typeCondition(frame, node.left);
  const mark = variables.mark();
  variables.apply(isAnd ? left.whenTrue : left.whenFalse);
  const right = typeCondition(frame, node.right);
  const between = variables.rollBack(mark);
  const value = join(isAnd ? falsyPart(left.value) : truthyPart(left.value), right.value);
  const whenTrue = sequence(between, right.whenTrue);
  const whenFalse = sequence(between, right.whenFalse);
  if (isNever(right.value)) {
    const after = isAnd ? left.whenFalse : left.whenTrue;
    return isAnd ? { value, whenTrue, whenFalse: after, after } : { value, whenTrue: after, whenFalse, after };
  }
  return isAnd
    ? { value, whenTrue, whenFalse: either(frame, left.whenFalse, whenFalse) }
    : { value, whenTrue: either(frame, left.whenTrue, whenTrue), whenFalse };
}

function either({ variables, inference }: Frame, first: Changes, second: Changes, combine = unite): Changes {
  const value = inference.core.Bool;
  return variables.merge(
    [
      { value, changes: first },
      { value, changes: second },
    ],
    combine,
  );
}

function typeIsA(frame: Frame, node: IsA): Condition {
  const { inference } = frame;
  const subject = typeExpression(frame, node.obj);
  if (node.type.kind === "Path" && lookupPath(scopeOf(frame), node.type)?.kind === "constant") {
    return plain(sendValues(frame, typeExpression(frame, node.type), "===", [subject], node.type.span));
  }
  const named = node.nilCheck ? inference.core.Nil : typeNamed(frame, node.type);
  const wanted = isExact(named) ? named : undefined;
  if (!wanted) return splitting(node.obj, inference.core.Bool, subject, unsure, unsure);
  const passes = (value: Value): Value =>
    filterValue(value, (type) => narrowTo(inference, type, wanted), virtualIfNeeded(wanted));
  const fails = (value: Value): Value =>
    filterValue(value, (type) => keepMembers(type, (member) => !isSubtype(member, wanted)));
  return splitting(node.obj, inference.core.Bool, subject, passes, fails);
}

function typeRespondsTo(frame: Frame, node: RespondsTo): Condition {
  const { inference } = frame;
  const subject = typeExpression(frame, node.obj);
  const has = (type: Type): boolean => candidatesOf(inference, type, node.name).length > 0;
  const passes = (value: Value): Value => filterValue(value, (type) => responders(inference, type, has));
  const fails = (value: Value): Value => {
    const rest = filterValue(value, (type) => keepMembers(type, (member) => !has(member)));
    // The built-in prelude leaves out methods that the real library has.
    return inference.program.settings.library.builtin ? unsure(rest) : rest;
  };
  return splitting(node.obj, inference.core.Bool, subject, passes, fails);
}

function responders(inference: Inference, type: Type, has: (type: Type) => boolean): Type {
  const kept = membersOf(type).flatMap((member) => {
    if (has(member)) return [member];
    return isOpen(member) ? subtypesOf(inference, member).filter(has) : [];
  });
  return unionOf(type.table, kept);
}

function unsure(value: Value): Value {
  return typeIn(value) ? doubt(value, false) : doubt(UNKNOWN, false);
}

type Filter = (value: Value) => Value;

function splitting(subject: Node, value: Value, held: Value, passes: Filter, fails: Filter): Condition {
  const name = variableIn(subject);
  if (name === undefined) return plain(value);
  return { value, whenTrue: new Map().set(name, passes(held)), whenFalse: new Map().set(name, fails(held)) };
}

function variableIn(node: Node): string | undefined {
  if (node.kind === "Var") return node.name;
  if (node.kind === "Assign" || node.kind === "OpAssign")
    return node.target.kind === "Var" ? node.target.name : undefined;
  return node.kind === "Expressions" && node.expressions.length === 1
    ? variableIn(node.expressions[0] as Node)
    : undefined;
}

function plain(value: Value): Condition {
  return { value, whenTrue: NO_CHANGES, whenFalse: NO_CHANGES };
}
