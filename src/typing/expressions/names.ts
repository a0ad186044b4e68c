// Finds the values of names: types, constants, and instance and class variables.
import { remember } from "../../maps.js";
import { lookupPath, type NameScope } from "../../program/lookup/paths.js";
import { tryResolveType } from "../../program/lookup/types.js";
import { isUnbound } from "../../program/types/arguments.js";
import { declarationOf, devirtualize, instanceTypeOf, metaclassOf } from "../../program/types/create.js";
import type { Type } from "../../program/types/type.js";
import { classVariablesOf, instanceVariablesOf } from "../../program/variables/index.js";
import type { Node, Path, TypeOf } from "../../syntax/nodes.js";
import { storedAs } from "../flow/narrowing.js";
import type { Frame, Inference } from "../state.js";
import { derive, estimate, isNever, joinAll, typeIn, UNKNOWN, type Value } from "../values.js";
import { readConstant } from "./constants.js";
import { typeExpression } from "./expression.js";

export function scopeOf({ inference, lookup, self, freeVars }: Frame): NameScope {
  return { program: inference.program, lookup, self, freeVars };
}

export function typePath(frame: Frame, path: Path): Value {
  if (!path.global && frame.unbound.includes(path.names[0] ?? "")) return UNKNOWN;
  const found = lookupPath(scopeOf(frame), path);
  if (!found) return UNKNOWN;
  if (found.kind === "constant") return readConstant(frame, found, path.span);
  if (found.kind === "NumberLiteral") return typeExpression(frame, found);
  return isUnbound(found) ? UNKNOWN : metaclassOf(devirtualize(found));
}

/** The type that a node names. It is exact unless a `typeof` in it is not. */
export function typeNamed(frame: Frame, node: Node): Value {
  const inferred: Value[] = [];
  const typeOf = (inner: TypeOf): Type | undefined => {
    const value = typeOfExpressions(frame, inner);
    // An expression that has no type yet, in a recursion or before its block is typed, must not make up a type.
    const { readers, blockValue } = frame.activation ?? {};
    const isFinal = isNever(value) && !readers && !(blockValue && isNever(blockValue));
    inferred.push(isFinal ? estimate(frame.inference.core.Nil, false) : value);
    return isFinal || !isNever(value) ? typeIn(value) : undefined;
  };
  const type = tryResolveType({ ...scopeOf(frame), typeOf }, node);
  return derive(inferred, () => (type && !isUnbound(type) ? type : undefined));
}

/** The value of a variable that is declared with this type. */
export function declaredValue(frame: Frame, node: Node): Value {
  return derive([typeNamed(frame, node)], ([type]) => type && storedAs(frame.inference, type));
}

export function typeOfExpressions(frame: Frame, { expressions }: TypeOf): Value {
  const mark = frame.variables.mark();
  const values = expressions.map((node) => typeExpression(frame, node));
  frame.variables.rollBack(mark);
  return joinAll(frame.inference.program.types, values);
}

export function instanceVariable(inference: Inference, owner: Type, name: string): Value {
  if (owner.kind === "metaclass" || owner.kind === "union") return UNKNOWN;
  return fieldsOf(inference, devirtualize(owner)).get(name) ?? UNKNOWN;
}

export function classVariable({ inference, self, lookup }: Frame, name: string): Value {
  const find = (type: Type): Value | undefined => {
    const owner = declarationOf(type);
    return owner && fieldsOf(inference, metaclassOf(owner)).get(name);
  };
  return find(self) ?? find(lookup) ?? UNKNOWN;
}

/** A type's instance variables, or for a metaclass its class variables. */
function fieldsOf(inference: Inference, owner: Type): Map<string, Value> {
  return remember(inference.memos.fields, owner, () => {
    const list = owner.kind === "metaclass" ? classVariablesOf : instanceVariablesOf;
    const variables = list(inference.program, instanceTypeOf(owner));
    return new Map(
      variables.map(({ name, type }) => [name, type && !isUnbound(type) ? storedAs(inference, type) : UNKNOWN]),
    );
  });
}
