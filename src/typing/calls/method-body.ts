// Types a method's body with its parameters bound.
import { tryResolveType } from "../../program/lookup/types.js";
import { isUnbound } from "../../program/types/arguments.js";
import { instanceTypeOf } from "../../program/types/create.js";

import type { Arg } from "../../syntax/nodes.js";
import { typeExpression } from "../expressions/expression.js";
import { scopeOf } from "../expressions/names.js";
import { tentatively } from "../macros.js";
import { castToFit } from "../overloads/autocast.js";
import { type Activation, createBody, createFrame, type Frame, type Inference } from "../state.js";
import { isExact, joinAll, UNKNOWN, type Value } from "../values.js";
import { procOf } from "./signatures.js";

export function typeMethodBody(inference: Inference, activation: Activation): Value {
  const { self, lookup, display } = activation;
  if (activation.runs > 1) Object.assign(activation, createBody());
  const frame = createFrame(inference, activation, self, lookup, activation, unboundNames(activation));
  return display ? tentatively(frame, (inner) => typeBody(inner, activation)) : typeBody(frame, activation);
}

function typeBody(frame: Frame, { target, blockValue, declared }: Activation): Value {
  const { variables, inference } = frame;
  const { def } = target.method;
  for (const [index, parameter] of (def.doubleSplat ? [...def.args, def.doubleSplat] : def.args).entries()) {
    variables.set(parameter.name, target.parameters[index] ?? typeDefault(frame, parameter));
  }
  if (def.blockArg?.name)
    variables.set(def.blockArg.name, blockValue ? procOf(inference, target, blockValue) : UNKNOWN);
  const value = typeExpression(frame, def.body, !target.constructs && !(declared && isExact(declared)));
  return joinAll(inference.program.types, [value, ...frame.returned]);
}

function typeDefault(frame: Frame, { defaultValue, restriction }: Arg): Value {
  if (!defaultValue) return UNKNOWN;
  const value = typeExpression(frame, defaultValue);
  return castToFit(value, defaultValue, restriction && tryResolveType(scopeOf(frame), restriction));
}

/** A class method that is called on a generic without arguments has none in the compiler either. */
function unboundNames({ target, lookup, freeVars, display }: Activation): string[] {
  const names = [...(target.method.def.freeVars ?? [])];
  const owner = instanceTypeOf(lookup);
  const generic = owner.kind === "instance" && isUnbound(owner) ? owner.generic : owner;
  const exact = !display && target.parameters.every((value) => !value || isExact(value)) && !target.method.def.blockArg;
  if (generic.kind === "declared" && !exact) names.push(...(generic.parameters ?? []).map(({ name }) => name));
  return names.filter((name) => !freeVars.has(name));
}
