// A call on a parent or a module reaches each instance of a generic below it, also one that is made after the call.
import { remember } from "../../maps.js";
import { declarationOf } from "../../program/types/create.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { isOpen } from "../flow/narrowing.js";
import { type Resolution, resolve } from "../overloads/dispatch.js";
import type { Activation, Frame, Inference } from "../state.js";
import { isExact, UNKNOWN, type Value } from "../values.js";
import { retype } from "./schedule.js";
import { deliver, type Message } from "./send.js";

export interface OpenCall {
  readonly frame: Frame;
  readonly receiver: Type;
  readonly message: Message;
  /** What has answered it so far. */
  readonly known: Resolution;
}

/** Keeps a call that an instance made later may have to answer. */
export function noteOpenCall(frame: Frame, value: Value, receiver: Type, message: Message): void {
  const { inference } = frame;
  if (frame.undo || !isExact(value) || !isOpen(receiver)) return;
  const declaration = declarationOf(receiver);
  if (declaration && hasGenericHeir(inference, declaration))
    inference.openCalls.push({ frame, receiver, message, known: resolve(inference, receiver, message) });
}

/** Types again the methods that hold such calls, until no more instances are made. A file is not typed again. */
export function reachLateInstances(inference: Inference): void {
  const { constructed, memos, openCalls } = inference;
  for (let known = 0, round = 0; constructed.size > known && openCalls.length > 0 && round < MOST_ROUNDS; round++) {
    known = constructed.size;
    memos.subtypes.clear();
    memos.resolutions.clear();
    const again = new Set<Activation>();
    for (const call of openCalls.splice(0)) {
      const { frame, receiver, message, known: before } = call;
      const { targets, unsure } = resolve(inference, receiver, message);
      const late = targets.filter(
        (target) => !before.targets.includes(target) || (before.unsure?.has(target) && !unsure?.has(target)),
      );
      if (late.length > 0 && frame.activation) {
        again.add(frame.activation);
        continue;
      }
      openCalls.push({ ...call, known: { targets, unsure } });
      if (late.length > 0)
        deliver(frame, receiver, { targets: late, unsure }, { ...message, block: message.block && UNKNOWN }, false);
    }
    if (again.size > 0) retype(inference, again);
  }
}

const MOST_ROUNDS = 4;

function hasGenericHeir(inference: Inference, type: DeclaredType): boolean {
  return remember(inference.memos.genericHeirs, type, () =>
    [...type.subclasses, ...type.includers.map(declarationOf)].some(
      (heir) => heir !== undefined && (heir.parameters !== undefined || hasGenericHeir(inference, heir)),
    ),
  );
}
