// A call on a parent or a module reaches each instance of a generic below it, also one that is made after the call.
import { declarationOf } from "../../program/types/create.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import { isOpen } from "../flow/narrowing.js";
import { resolve } from "../overloads/dispatch.js";
import { type Frame, type Inference, remember } from "../state.js";
import { isExact, UNKNOWN, type Value } from "../values.js";
import { deliver, type Message } from "./send.js";

export interface OpenCall {
  readonly frame: Frame;
  readonly receiver: Type;
  readonly message: Message;
}

/** Keeps a call that an instance made later may have to answer. */
export function noteOpenCall(frame: Frame, value: Value, receiver: Type, message: Message): void {
  const { inference } = frame;
  if (frame.undo || !isExact(value) || !isOpen(receiver)) return;
  const declaration = declarationOf(receiver);
  if (declaration && hasGenericHeir(inference, declaration)) inference.openCalls.push({ frame, receiver, message });
}

/** Sends those calls again, to the instances only, until no more instances are made. */
export function reachLateInstances(inference: Inference): void {
  const { constructed, memos, openCalls } = inference;
  for (let known = 0, round = 0; constructed.size > known && openCalls.length > 0 && round < MOST_ROUNDS; round++) {
    const fresh = new Set([...constructed].slice(known));
    known = constructed.size;
    memos.subtypes.clear();
    memos.resolutions.clear();
    for (const { frame, receiver, message } of [...openCalls]) {
      const sent = { ...message, block: message.block && UNKNOWN };
      const { targets, unsure } = resolve(inference, receiver, sent);
      const late = targets.filter(({ self }) => fresh.has(self.kind === "virtual" ? self.base : self));
      if (late.length > 0) deliver(frame, receiver, { targets: late, unsure }, sent, false);
    }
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
