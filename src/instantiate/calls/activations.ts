// Types a method once for each receiver, arguments and block value, and settles the results of recursive methods.
import { substitute } from "../../program/types/arguments.js";
import { instanceTypeOf, instantiate } from "../../program/types/create.js";
import type { Type, TypeArgument } from "../../program/types/type.js";
import { isBareGeneric } from "../flow/narrowing.js";
import type { Activation, Frame, Inference, Target } from "../state.js";
import { doubt, isExact, isNever, isOvergrown, typeIn, UNKNOWN, type Value } from "../values.js";
import { primitiveResult } from "./builtins.js";
import { typeMethodBody } from "./method-body.js";
import { learnFrom, mayLeadToUser } from "./relevance.js";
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

/** Whether the body is typed, or is being typed. */
export function enter(frame: Frame, activation: Activation): boolean {
  const { inference } = frame;
  if (activation.state === "idle") {
    if (!canEnter(inference, activation)) return false;
    schedule(inference, activation);
    if (inference.nesting === 0) runDeferred(inference);
  }
  if (activation.state !== "done") activation.readers ??= new Set();
  if (activation.readers && frame.activation && !(isSettled(activation) && !activation.blockValue)) {
    activation.readers.add(frame.activation);
    frame.activation.readers ??= new Set();
  }
  return activation.runs > 0;
}

/** Calls nest this deeply on the JavaScript stack. Deeper ones wait, and their callers are typed again afterwards. */
const MOST_NESTED = 60;

/** A recursive method whose result still changes after this many runs has an unknown one. */
const MOST_RUNS = 10;

function canEnter({ fuel }: Inference, { target, self, display }: Activation): boolean {
  if (fuel < 0 || target.method.primitive || (display && target.library)) return false;
  return !(target.constructs && isBareGeneric(self)) && !isOvergrown(self);
}

function isSettled({ declared, target }: Activation): boolean {
  return declared !== undefined && (isExact(declared) || target.constructs);
}

function schedule(inference: Inference, activation: Activation): void {
  if (inference.nesting < MOST_NESTED) {
    run(inference, activation);
  } else if (activation.state !== "deferred") {
    activation.state = "deferred";
    inference.deferred.push(activation);
  }
}

function runDeferred(inference: Inference): void {
  for (let next = inference.deferred.pop(); next; next = inference.deferred.pop()) {
    if (next.state === "deferred") run(inference, next);
  }
}

function run(inference: Inference, activation: Activation): void {
  inference.nesting++;
  let wasMissed = activation.state === "deferred" && activation.runs === 0;
  activation.state = "running";
  do {
    const { result, offer } = activation;
    activation.stale = false;
    if (activation.runs++ < MOST_RUNS) {
      activation.result = conclude(activation, typeMethodBody(inference, activation));
    } else {
      activation.result = activation.declared ?? UNKNOWN;
      activation.edges = activation.edges.map((edge) => ({ ...edge, certain: false }));
    }
    const offered = offer?.values.map(({ id }) => id).join() !== activation.offer?.values.map(({ id }) => id).join();
    if (wasMissed || offered || result.id !== activation.result.id) notifyReaders(inference, activation);
    wasMissed = false;
  } while (activation.stale);
  activation.state = "done";
  learnFrom(inference, activation);
  inference.nesting--;
}

function notifyReaders(inference: Inference, { readers }: Activation): void {
  for (const reader of [...(readers ?? [])]) {
    if (reader.state === "running") reader.stale = true;
    else schedule(inference, reader);
  }
}

function conclude(activation: Activation, found: Value): Value {
  const { declared, blockValue, target, freeVars } = activation;
  // Whatever a method declares, a call has no type if the method can only raise.
  if (isNever(found) && !activation.readers && !target.constructs) return found;
  if (declared && isSettled(activation)) return declared;
  const value = typeIn(found) ? found : (declared ?? found);
  const guessed = freeVars !== target.freeVars && blockValue && !isExact(blockValue);
  return guessed && !isNever(value) ? doubt(value) : value;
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
