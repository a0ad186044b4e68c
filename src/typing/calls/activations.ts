// Types a method once for each receiver, arguments and block value.
import { substitute } from "../../program/types/arguments.js";
import { instanceTypeOf, instantiate } from "../../program/types/create.js";
import type { Type, TypeArgument } from "../../program/types/type.js";
import { isBareGeneric } from "../flow/narrowing.js";
import type { Activation, Frame, Inference, Target } from "../state.js";
import { doubt, isExact, isOvergrown, typeIn, UNKNOWN, type Value } from "../values.js";
import { primitiveResult } from "./builtins.js";
import { mayLeadToUser } from "./relevance.js";
import { isSettled, schedule } from "./schedule.js";
import { bindBlockValue, blockSignatureOf, declaredResult } from "./signatures.js";

export function activationOf({ inference, undo }: Frame, target: Target, given: Value | undefined): Activation {
  const blockValue = given && (blockSignatureOf(inference, target).output ?? given);
  const key = (blockValue?.id ?? 0) * 2;
  const reached = target.activations.get(key);
  if (reached && (!undo || reached.state === "done")) return reached;
  const known = undo && target.activations.get(key + 1);
  if (known) return known;
  const activation = createActivation(inference, target, blockValue, undo !== undefined);
  target.activations.set(undo ? key + 1 : key, activation);
  return activation;
}

export function createActivation(
  inference: Inference,
  target: Target,
  blockValue: Value | undefined,
  display: boolean,
): Activation {
  const bound = bindBlockValue(inference, target, blockValue);
  const { self, lookup, freeVars } = target.constructs
    ? constructed(target, bound)
    : { self: target.self, lookup: target.owner, freeVars: bound };
  const { def, primitive } = target.method;
  let declared: Value | undefined;
  if (target.constructs) declared = isBareGeneric(self) ? UNKNOWN : self;
  else if (primitive) declared = primitiveResult(inference, target);
  if (def.returnType)
    declared ??= declaredResult(inference, { program: inference.program, lookup, self, freeVars }, def.returnType);
  if (primitive)
    declared =
      (declared && typeIn(declared)) ?? (primitive === "fun" && !def.returnType ? inference.core.Nil : UNKNOWN);
  if (declared && bound !== target.freeVars && blockValue && !isExact(blockValue)) declared = doubt(declared);
  const result = declared && (isExact(declared) || target.constructs) ? declared : inference.core.NoReturn;
  return {
    edges: [],
    faults: [],
    carried: undefined,
    vague: false,
    yields: undefined,
    offer: undefined,
    meetsUser: false,
    target,
    self,
    lookup,
    freeVars,
    blockValue,
    display,
    declared,
    result,
    state: "idle",
    readers: undefined,
    stale: false,
    runs: 0,
    changes: 0,
  };
}

/** A method of the library is typed only for a result that it does not declare, or if it may call the program's code. */
export function resultOf(frame: Frame, activation: Activation, needed: boolean): Value {
  const { target, declared } = activation;
  const wanted = needed && !target.constructs && !(declared && isExact(declared));
  const worthIt = activation.display ? false : !target.library || wanted || mayLeadToUser(frame.inference, activation);
  if ((worthIt || activation.state !== "idle") && enter(frame, activation)) return activation.result;
  return declared ?? UNKNOWN;
}

/** Whether the body is typed, now or in time. */
export function enter(frame: Frame, activation: Activation): boolean {
  const { inference } = frame;
  if (activation.state === "idle") {
    if (!canEnter(inference, activation)) return false;
    schedule(inference, activation);
  }
  if (activation.state === "running" && !isSettled(activation)) inference.cycles.add(activation);
  if (activation.state !== "done") activation.readers ??= new Set();
  if (activation.readers && frame.activation && !(isSettled(activation) && !activation.blockValue)) {
    activation.readers.add(frame.activation);
    frame.activation.readers ??= new Set();
  }
  return true;
}

function canEnter({ fuel }: Inference, { target, self, display }: Activation): boolean {
  if (fuel < 0 || target.method.primitive || (display && target.library)) return false;
  return !(target.constructs && isBareGeneric(self)) && !isOvergrown(self);
}

/** `Box.new(1)` makes the instance of `Box` whose arguments the call has bound. */
function constructed(
  target: Target,
  bound: ReadonlyMap<string, TypeArgument>,
): Pick<Activation, "self" | "lookup" | "freeVars"> {
  const type: Type = instanceTypeOf(target.self);
  const unchanged = { self: type, lookup: target.owner, freeVars: bound };
  if (type.kind !== "declared" || !type.parameters) return unchanged;
  const args = type.parameters.flatMap(({ name, splat }): readonly (TypeArgument | undefined)[] => {
    const argument = bound.get(name);
    return splat && argument?.kind === "instance" ? argument.args : [argument];
  });
  const self = args.every((argument) => argument !== undefined) ? instantiate(type, args) : type;
  if (self.kind !== "instance") return unchanged;
  const freeVars = new Map([...bound].filter(([name]) => target.method.def.freeVars?.includes(name)));
  return { self, lookup: target.owner === type ? self : substitute(target.owner, self), freeVars };
}
