// Decides whether a method of the library is worth typing when its result is not wanted.
// Most of them only store and move a value of the program's own types, and never call a method on it. That is
// learnt from the first such type, and then holds for all that take its place.
import { remember } from "../../maps.js";
import { declarationOf, isType } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import { mayExpand } from "../macros.js";
import type { Activation, Frame, Inference } from "../state.js";
import { typeIn, type Value } from "../values.js";
import { involvesUser, isLibraryMethod } from "./user-code.js";

export function mayLeadToUser(inference: Inference, activation: Activation): boolean {
  if (!operandsOf(activation).some((value) => involvesUser(inference, value))) return false;
  return !inference.memos.aloof.has(shapeOf(inference, activation));
}

/** When none does, following `puts` through `STDOUT` into them would be most of the work, and would find nothing. */
export function ownMethodsHoldMacros(inference: Inference): boolean {
  const { memos, program } = inference;
  memos.ownMacros ??= [...program.methodOf.values()].some(
    (method) => !isLibraryMethod(inference, method) && mayExpand(inference, method),
  );
  return memos.ownMacros;
}

/** To be called for each message that is sent. */
export function noteReceiver({ activation, inference }: Frame, receiver: Type): void {
  if (!activation?.target.library || activation.meetsUser) return;
  activation.meetsUser = membersOf(receiver).some((member) =>
    involvesUser(inference, member.kind === "virtual" ? member : declarationOf(member)),
  );
}

/** To be called when a method has been typed. */
export function learnFrom(inference: Inference, activation: Activation): void {
  const { target, edges, self } = activation;
  const readsVariables = target.method.def.macroDef === true && self.kind !== "metaclass";
  activation.meetsUser ||=
    !target.library || readsVariables || activation.vague || edges.some(({ to }) => to.meetsUser);
  if (
    activation.meetsUser ||
    activation.readers ||
    !operandsOf(activation).some((value) => involvesUser(inference, value))
  )
    return;
  inference.memos.aloof.add(shapeOf(inference, activation));
}

function operandsOf({ self, blockValue, target }: Activation): (Value | undefined)[] {
  return [self, blockValue, ...target.parameters];
}

function shapeOf(inference: Inference, activation: Activation): string {
  const shapes = operandsOf(activation).map((value) => {
    const type = value && typeIn(value);
    return type ? shapeOfType(inference, type) : "";
  });
  return `${activation.target.method.order} ${shapes.join()}`;
}

/** Names a type, but says of each of the program's own types only what kind it is. */
function shapeOfType(inference: Inference, type: Type): string {
  return remember(inference.memos.shapes, type, () => {
    if (!involvesUser(inference, type)) return String(type.id);
    const shape = (part: Type): string => shapeOfType(inference, part);
    if (type.kind === "union") return [...new Set(type.members.map(shape))].sort().join("|");
    if (type.kind === "metaclass") return `${shape(type.instance)}.class`;
    if (type.kind === "virtual") return `${shape(type.base)}+`;
    if (type.kind !== "instance" || involvesUser(inference, type.generic)) return declarationOf(type)?.form ?? "";
    return `${type.generic.id}(${type.args.filter(isType).map(shape).join()})`;
  });
}
