// Sends a message to a value: finds the methods that answer it, has them typed, and joins their results.
import { membersOf } from "../../program/types/union.js";
import type { Span } from "../../source/source.js";
import type { Block, Call, Node } from "../../syntax/nodes.js";
import { addFault, leaveForDisplay } from "../macros.js";
import { type Resolution, resolve } from "../overloads/dispatch.js";

import { type Frame, isCertain, type Target } from "../state.js";
import { doubt, estimate, isExact, isLive, isNever, join, joinAll, typeIn, UNKNOWN, type Value } from "../values.js";
import { activationOf, resultOf } from "./activations.js";
import { runBlock, takeBreaks, typeUnboundBlock } from "./blocks.js";
import { builtinResult, interceptedResult } from "./builtins.js";
import { noteOpenCall } from "./late-instances.js";
import { defineMissing } from "./method-missing.js";
import { noteReceiver } from "./relevance.js";

export interface Message {
  readonly name: string;
  readonly args: readonly Argument[];
  readonly named: readonly NamedValue[];
  /** A value for a proc that is passed with `&`. */
  readonly block?: Block | Value | undefined;
  readonly span: Span | undefined;
  readonly call?: Call;
}

export interface Argument {
  readonly value: Value;
  /** As written, since a literal can take on another type. */
  readonly node?: Node;
}

export interface NamedValue extends Argument {
  readonly name: string;
  readonly nameSpan?: Span | undefined;
}

export function sendValues(
  frame: Frame,
  receiver: Value,
  name: string,
  values: readonly Value[],
  span: Span | undefined,
  needed = true,
): Value {
  return send(frame, receiver, { name, args: values.map((value) => ({ value })), named: [], span }, needed);
}

export function send(frame: Frame, receiver: Value, message: Message, needed: boolean): Value {
  const { inference } = frame;
  if (isNever(receiver) || message.args.some(({ value }) => isNever(value))) return skipCall(frame, message);
  const type = typeIn(receiver);
  if (!type) return withoutTarget(frame, message, [receiver]);
  noteReceiver(frame, type);
  const resolutions: Resolution[] = [];
  let direct: Value = inference.core.NoReturn;
  for (const member of membersOf(type)) {
    const intercepted = interceptedResult(inference, member, message);
    if (!intercepted && isExact(receiver)) defineMissing(frame, member, message);
    noteOpenCall(frame, receiver, member, message);
    const resolution = intercepted ? undefined : resolve(inference, member, message);
    if (resolution?.targets.length) resolutions.push(resolution);
    else direct = join(direct, intercepted ?? builtinResult(inference, member, message) ?? UNKNOWN);
  }
  if (!isExact(receiver)) direct = doubt(direct, receiver.live);
  if (resolutions.length > 0) return join(direct, deliver(frame, receiver, gather(resolutions), message, needed));
  return typeIn(direct) && !message.block ? direct : withoutTarget(frame, message, [receiver]);
}

export function deliver(
  frame: Frame,
  receiver: Value,
  resolution: Resolution,
  message: Message,
  needed: boolean,
): Value {
  const { targets, unsure } = resolution;
  const live = isLive(receiver) && allLive(message);
  if (unsure && unsure.size > MOST_UNSURE && message.args.some(({ value }) => !typeIn(value))) {
    return withoutTarget(frame, message, [receiver]);
  }

  const isSure = (target: Target): boolean => live && isExact(receiver) && !target.guessed && !unsure?.has(target);
  const { value: blockValue, breaks } = message.block
    ? runBlock(frame, message.block, targets, isSure, needed)
    : NO_BLOCK;
  const results = [takeBreaks(frame, breaks)];
  for (const target of targets) {
    if (target.fault && live && isExact(receiver)) addFault(frame, target.fault, { quiet: true });
    const activation = activationOf(frame, target, blockValue);
    const value = resultOf(frame, activation, needed);
    const sure = isSure(target);
    if (activation.state !== "idle") {
      frame.body.edges.push({
        to: activation,
        name: message.name,
        span: message.span,
        certain: sure && isCertain(frame),
      });
    }

    if (!isNever(value)) results.push(!needed ? UNKNOWN : sure ? value : doubt(value, live));
  }
  return joinAll(frame.inference.program.types, results);
}

/** The compiler does not type a call whose receiver or argument has no type. */
export function skipCall(frame: Frame, { block }: Message): Value {
  if (block?.kind === "Block") leaveForDisplay(frame, block, (later) => typeUnboundBlock(later, block));
  return frame.inference.core.NoReturn;
}

/** A call whose method is not known. */
export function withoutTarget(frame: Frame, message: Message, operands: readonly Value[]): Value {
  if (message.block?.kind === "Block") typeUnboundBlock(frame, message.block);
  return estimate(undefined, operands.every(isLive) && allLive(message));
}

const NO_BLOCK = { value: undefined, breaks: [] };

/** Where an argument of unknown type leaves more overloads open than this, none is followed. */
const MOST_UNSURE = 3;

function allLive({ args, named }: Message): boolean {
  return args.every(({ value }) => isLive(value)) && named.every(({ value }) => isLive(value));
}

function gather(resolutions: readonly Resolution[]): Resolution {
  if (resolutions.length === 1) return resolutions[0] as Resolution;
  const unsure = resolutions.flatMap((resolution) => [...(resolution.unsure ?? [])]);
  return {
    targets: resolutions.flatMap(({ targets }) => targets),
    unsure: unsure.length > 0 ? new Set(unsure) : undefined,
  };
}
