// Types a call as it is written: its receiver, its arguments, and where a call without a receiver goes.
import { wrongMacroCall } from "../../program/expansion/expander.js";
import { declarationOf } from "../../program/types/create.js";
import { membersOf } from "../../program/types/union.js";
import type { Span } from "../../source/source.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { typeExpression } from "../expressions/expression.js";
import { elementsOf } from "../expressions/literals.js";
import { isOpen } from "../flow/narrowing.js";
import { addFault, siteOf } from "../macros.js";
import { type Candidate, candidatesOf } from "../overloads/candidates.js";
import { resolve, resolveAmong } from "../overloads/dispatch.js";
import type { Activation, Frame } from "../state.js";
import { isExact, isNever, typeIn, UNKNOWN, type Value } from "../values.js";
import { builtinResult, interceptedResult } from "./builtins.js";
import { noteOpenCall } from "./late-instances.js";
import { defineMissing, methodMissingOf } from "./method-missing.js";
import { noteReceiver } from "./relevance.js";
import {
  type Argument,
  deliver,
  type Message,
  type NamedValue,
  send,
  sendValues,
  skipCall,
  withoutTarget,
} from "./send.js";
import { involvesUser } from "./user-code.js";

export function typeCall(frame: Frame, call: Call, needed: boolean): Value {
  const constructs = call.name === "new" || call.name === "allocate";
  const value = typeMethodCall(frame, call, needed || constructs);
  if (!constructs || frame.undo || !isExact(value)) return value;
  if (value.kind === "instance") frame.inference.constructed.add(value);
  // The collector's call is typed as soon as an instance is allocated.
  if (declarationOf(value)?.form === "class") sendIfAnswered(frame, value, "finalize", call.nameSpan);
  return value;
}

/** Whether a call without a receiver has any method of its name to go to. */
export function namesMethod(frame: Frame, call: Call): boolean {
  const { inference, self, withScope } = frame;
  const { types, fileScopes } = inference.program;
  const holders = [withScope && typeIn(withScope), self, types.topLevel, fileScopes.get(call.span?.source.file ?? "")];
  return holders.some((holder) => holder && candidatesOf(inference, holder, call.name).length > 0);
}

function typeMethodCall(frame: Frame, call: Call, needed: boolean): Value {
  const { obj, name } = call;
  const receiver = obj && typeReceiver(frame, call, obj);
  const { message, complete } = typeArguments(frame, call);
  recordTypedCall(frame, call, receiver, complete);
  const values = [...message.args, ...message.named].map(({ value }) => value);
  if ((receiver && isNever(receiver)) || values.some(isNever)) return skipCall(frame, message);
  if (!complete) return withoutTarget(frame, message, [...values, receiver ?? UNKNOWN]);
  if (frame.inference.program.macroNames.has(name)) checkMacroArguments(frame, call, receiver);
  if (receiver?.kind === "declared" && receiver.form === "lib") {
    for (const { value, node } of message.args) sendIfAnswered(frame, value, "to_unsafe", node?.span);
  }
  if (receiver) return send(frame, receiver, message, needed);
  if (frame.activation && (name === "super" || name === "previous_def")) {
    return callOverridden(frame, frame.activation, call, message, needed);
  }
  return callImplicit(frame, call, message, needed);
}

/** A call that the compiler makes by itself, on a value of one of the program's own types that has the method. */
function sendIfAnswered(frame: Frame, value: Value, name: string, span: Span | undefined): void {
  const { inference } = frame;
  if (
    !isExact(value) ||
    !involvesUser(inference, declarationOf(value)) ||
    candidatesOf(inference, value, name).length === 0
  )
    return;
  sendValues(frame, value, name, [], span, false);
}

const COMPARISONS = new Set(["<", "<=", ">", ">="]);

/** In `a < b < c`, the second comparison is made on `b`. */
function typeReceiver(frame: Frame, call: Call, obj: Node): Value {
  const value = typeExpression(frame, obj);
  const chained = COMPARISONS.has(call.name) && obj.kind === "Call" && obj.obj && COMPARISONS.has(obj.name);
  return chained && obj.args[0] ? typeExpression(frame, obj.args[0]) : value;
}

/** The message is not `complete` when a splat's length is unknown. */
function typeArguments(frame: Frame, call: Call): { message: Message; complete: boolean } {
  const args: Argument[] = [];
  const named: NamedValue[] = [];
  let complete = true;
  for (const node of call.args) {
    const value = typeExpression(frame, node);
    if (node.kind !== "Splat" && node.kind !== "DoubleSplat") args.push({ value, node });
    else if (!spread(frame, value, node.kind === "Splat" ? args : named, node.kind === "DoubleSplat")) complete = false;
  }
  for (const { name, value: node, span } of call.namedArgs ?? []) {
    named.push({ name, value: typeExpression(frame, node), node, nameSpan: span });
  }
  const block = call.block ?? (call.blockArg && typeExpression(frame, call.blockArg));
  return { message: { name: call.name, args, named, block, span: call.nameSpan ?? call.span, call }, complete };
}

function spread({ inference }: Frame, value: Value, into: (Argument | NamedValue)[], double: boolean): boolean {
  const elements = elementsOf(inference, value, double ? "NamedTuple" : "Tuple");
  const type = typeIn(value);
  const keys = type?.kind === "instance" ? type.keys : undefined;
  into.push(...(elements ?? [value]).map((element, index) => ({ name: keys?.[index] ?? "", value: element })));
  return elements !== undefined;
}

function callImplicit(frame: Frame, call: Call, message: Message, needed: boolean): Value {
  const { inference, self, withScope } = frame;
  const { types, fileScopes } = inference.program;
  const scope = call.global ? undefined : withScope;
  if (scope) {
    const type = typeIn(scope);
    if (!type) return withoutTarget(frame, message, [scope]);
    const answers = membersOf(type).some((member) => resolve(inference, member, message).targets.length > 0);
    if (answers) return send(frame, scope, message, needed);
  }
  const intercepted = call.global ? undefined : interceptedResult(inference, self, message);
  if (intercepted) return intercepted;
  noteReceiver(frame, self);
  if (self.kind === "virtual") noteOpenCall(frame, self, self, message);
  const fileScope = fileScopes.get(call.span?.source.file ?? "");
  const holders =
    call.global || self === types.topLevel ? [fileScope, types.topLevel] : [self, fileScope, types.topLevel];
  for (const holder of holders) {
    if (!holder) continue;
    const resolution = resolve(inference, holder, message, true);
    if (resolution.targets.length > 0) return deliver(frame, holder, resolution, message, needed);
    const result = holder === self ? builtinResult(inference, self, message) : undefined;
    if (result) return result;
  }
  for (const holder of [self, scope]) {
    if (holder && isExact(holder) && defineMissing(frame, holder, message)) return send(frame, holder, message, needed);
  }
  return withoutTarget(frame, message, []);
}

function callOverridden(frame: Frame, activation: Activation, call: Call, written: Message, needed: boolean): Value {
  const { inference, self } = frame;
  const { method } = activation.target;
  noteReceiver(frame, self);
  const bare = !call.hasParentheses && written.args.length + written.named.length === 0;
  const forwarded = bare ? forwardParameters(frame, activation, written) : written;
  if (!forwarded) return withoutTarget(frame, written, []);
  const message = { ...forwarded, name: method.def.name };
  if ([...message.args, ...message.named].some(({ value }) => isNever(value))) return skipCall(frame, message);
  const candidates = call.name === "super" ? candidatesAbove(frame, activation) : previousOf(activation);
  const resolution = resolveAmong(inference, self, message, candidates);
  if (resolution.targets.length > 0) return deliver(frame, self, resolution, message, needed);
  return builtinResult(inference, self, message) ?? withoutTarget(frame, message, []);
}

function candidatesAbove({ inference, self }: Frame, { target: { method } }: Activation): Candidate[] {
  const all = candidatesOf(inference, self, method.def.name);
  const rank = all.find((candidate) => candidate.method.owner === method.owner)?.rank ?? all.length;
  return all.filter((candidate) => candidate.rank > rank && candidate.method.owner !== method.owner);
}

function previousOf({ target: { method }, lookup }: Activation): Candidate[] {
  return method.previous ? [{ method: method.previous, owner: lookup, rank: 0, own: true, constructs: false }] : [];
}

function forwardParameters(frame: Frame, { target }: Activation, message: Message): Message | undefined {
  const { args: parameters, splatIndex = parameters.length, doubleSplat } = target.method.def;
  const held = (name: string): Value => frame.variables.get(name) ?? UNKNOWN;
  const args: Argument[] = [];
  const named: NamedValue[] = [];
  for (const [index, { name, externalName }] of parameters.entries()) {
    if (index < splatIndex) args.push({ value: held(name) });
    else if (index > splatIndex) named.push({ name: externalName, value: held(name) });
    else if (name && !spread(frame, held(name), args, false)) return undefined;
  }
  return !doubleSplat || spread(frame, held(doubleSplat.name), named, true) ? { ...message, args, named } : undefined;
}

/** The call is no macro call. If macros have its name and no method does, its arguments are wrong. */
function checkMacroArguments(frame: Frame, call: Call, receiver: Value | undefined): void {
  const { inference, self, withScope } = frame;
  if (frame.undo && !frame.activation?.display) return;
  if (receiver) {
    if (call.obj?.kind !== "Path" || !isExact(receiver) || candidatesOf(inference, receiver, call.name).length > 0)
      return;
  } else if (withScope || isOpen(self) || namesMethod(frame, call) || methodMissingOf(self)) {
    return;
  }
  const error = wrongMacroCall(siteOf(frame), call);
  if (error) addFault(frame, error.toFinding(), { quiet: !frame.certain && frame.jumps !== undefined });
}

/** Keeps `Program.typedCalls`. */
function recordTypedCall(
  { inference, activation, withScope, undo }: Frame,
  call: Call,
  receiver: Value | undefined,
  complete: boolean,
): void {
  const { typedCalls, macroNames } = inference.program;
  if (
    activation?.target.library ||
    !macroNames.has("method_missing") ||
    !inference.shown.has(call.span?.source.file ?? "")
  )
    return;
  const scope = receiver ?? withScope;
  if (!complete || undo || (scope && !isExact(scope))) inference.untypedCalls.add(call);
  if (inference.untypedCalls.has(call)) typedCalls.delete(call);
  else typedCalls.add(call);
}
