// Types `as`, `as?` and `pointerof`.

import { virtualIfNeeded } from "../../program/types/create.js";
import { isSubtype } from "../../program/types/hierarchy.js";
import { membersOf, unionOf } from "../../program/types/union.js";
import type { Cast, NilableCast, PointerOf } from "../../syntax/nodes.js";
import { isLeaf } from "../calls/instances.js";
import { impossibleCast, unstorableType } from "../errors/simple.js";
import { either, type Frame } from "../model/frame.js";
import { refuse } from "../model/log.js";
import { isEmpty, isKnown, isUnknown, UNTYPED, type Value } from "../model/values.js";
import { canBeStored, isInstanceOf, isOpen, withoutTypedef } from "../relations/kinds.js";
import { mapMembers, narrowTo } from "../relations/narrowing.js";
import { storedAs } from "../relations/stored.js";
import { typeExpression } from "./expression.js";
import { instanceFrom } from "./literals.js";
import { typeNamed } from "./names.js";

export function typeCast(frame: Frame, node: Cast | NilableCast): Value {
  const { typing } = frame;
  const subject = typeExpression(frame, node.obj);
  const wanted = typeNamed(frame, node.to);
  if (!isKnown(wanted)) return wanted;
  const { Nil, Pointer, Object: root, Reference, Class } = typing.core;
  if (wanted === root || wanted === Reference || wanted === Class)
    return refuse(frame, () => unstorableType(wanted, node.to));
  const whole = canBeStored(wanted) ? storedAs(typing, wanted) : UNTYPED;
  let value = whole;
  if (isUnknown(subject)) {
    value = isKnown(whole) && isLeaf(whole) ? whole : subject;
  } else if (
    isKnown(subject) &&
    (node.kind === "NilableCast" ||
      ![subject, wanted].some((type) => isInstanceOf(withoutTypedef(frame.program, type), Pointer)))
  ) {
    const kept = narrowTo(typing, subject, wanted);
    if (kept && (kept !== subject || whole === UNTYPED)) value = mapMembers(kept, virtualIfNeeded) ?? kept;
    // The compiler looks for such casts only once it has dropped the code that cannot run.
    if (
      !kept &&
      node.kind === "Cast" &&
      !frame.mayBeDead &&
      !membersOf(subject).some(isOpen) &&
      !isOpen(wanted) &&
      !isSubtype(wanted, subject)
    )
      return refuse(frame, () => impossibleCast(node, subject, wanted));
  }
  if (node.kind === "Cast") return value;
  return isKnown(value) && !isEmpty(value) ? unionOf(value.table, [value, Nil]) : either(frame, value, Nil);
}

/** The pointer to a local variable is to all that the variable can hold. */
export function typePointerOf(frame: Frame, node: PointerOf): Value {
  const { locals, typing } = frame;
  const { exp } = node;
  let value = typeExpression(frame, exp);
  const local = exp.kind === "Var" ? locals.all[locals.indexOf(exp.name)] : undefined;
  if (local && value !== UNTYPED) value = either(frame, local.assigned, value);
  return instanceFrom(frame, node, typing.core.Pointer, [value]);
}
