// Types literals, and the calls that the compiler makes to build them.

import { isNamedType, lookupInside } from "../../program/lookup/paths.js";
import { instantiate, metaclassOf, namedTupleOf, tupleOf } from "../../program/types/create.js";
import type { CoreName, Type } from "../../program/types/type.js";
import { numberType } from "../../program/variables/autocast.js";
import type { ArrayLiteral, HashLiteral, Node, StringInterpolation } from "../../syntax/nodes.js";
import { sendValues } from "../calls/send.js";
import { involvesUser } from "../calls/user-code.js";
import { isBareGeneric, withoutAliases } from "../flow/narrowing.js";
import type { Frame, Inference } from "../state.js";
import { derive, isNever, joinAll, typeIn, UNKNOWN, type Value } from "../values.js";
import { typeExpression } from "./expression.js";
import { typeNamed } from "./names.js";

export function typeLiteral(frame: Frame, node: Node): Value | undefined {
  const { core, program } = frame.inference;
  switch (node.kind) {
    case "NilLiteral":
      return core.Nil;
    case "BoolLiteral":
      return core.Bool;
    case "NumberLiteral":
      return numberType(frame.inference.program.types, node.numberKind);
    case "CharLiteral":
      return core.Char;
    case "StringLiteral":
      return core.String;
    case "SymbolLiteral":
      return core.Symbol;
    case "Primitive":
      return node.name === "argc" ? core.Int32 : undefined;
    case "MagicConstant":
      return node.name.endsWith("LINE__") ? core.Int32 : core.String;
    case "StringInterpolation":
      return typeInterpolation(frame, node);
    case "RegexLiteral":
      typeExpression(frame, node.value);
      return core.Regex;
    case "RangeLiteral":
      return derive([typeExpression(frame, node.from), typeExpression(frame, node.to)], (ends) =>
        instantiate(core.Range, ends),
      );
    case "TupleLiteral": {
      const elements = typeList(frame, node.elements);
      return elements ? derive(elements, (types) => tupleOf(program.types, types)) : UNKNOWN;
    }
    case "NamedTupleLiteral": {
      const keys = node.entries.map(({ key }) => key);
      const values = node.entries.map(({ value }) => typeExpression(frame, value));
      return derive(values, (types) => namedTupleOf(program.types, keys, types));
    }
    case "ArrayLiteral":
      return typeArray(frame, node);
    case "HashLiteral":
      return typeHash(frame, node);
    default:
      return undefined;
  }
}

/** Spreads splatted tuples. Absent when the length is not known. */
export function typeList(frame: Frame, nodes: readonly Node[]): Value[] | undefined {
  const parts = nodes.map((node) => {
    const value = typeExpression(frame, node);
    return node.kind === "Splat" && !isNever(value) ? elementsOf(frame.inference, value) : [value];
  });
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** The elements of a tuple, or the values of a named tuple. */
export function elementsOf(
  inference: Inference,
  value: Value,
  of: "Tuple" | "NamedTuple" = "Tuple",
): Value[] | undefined {
  const type = typeIn(value);
  if (type?.kind !== "instance" || type.generic !== inference.core[of]) return undefined;
  return type.args.map((arg) =>
    derive([value], () => (arg.kind === "NumberLiteral" ? undefined : withoutAliases(inference, arg))),
  );
}

function typeInterpolation(frame: Frame, { expressions }: StringInterpolation): Value {
  const { inference } = frame;
  const { String: string } = inference.core;
  for (const node of expressions) {
    const value = typeExpression(frame, node);
    if (!involvesUser(inference, value)) continue;
    const builder = lookupInside(string, "Builder", true);
    const output = builder && isNamedType(builder) ? builder : UNKNOWN;
    sendValues(frame, value, "to_s", expressions.length === 1 ? [] : [output], node.span, false);
  }
  return string;
}

function typeArray(frame: Frame, node: ArrayLiteral): Value {
  const { core, program } = frame.inference;
  const elements = node.elements.map((element) => {
    const value = typeExpression(frame, element);
    return element.kind === "Splat"
      ? sendValues(frame, metaclassOf(core.Enumerable), "element_type", [value], element.span)
      : value;
  });
  if (node.of) return typeNamed(frame, genericOf("Array", [node.of]));
  const element = joinAll(program.types, elements);
  if (!node.name) return derive([element], (types) => instantiate(core.Array, types));
  const collection = construct(frame, node.name, [element]);
  for (const value of elements) sendValues(frame, collection, "<<", [value], node.span, false);
  return collection;
}

function typeHash(frame: Frame, node: HashLiteral): Value {
  const { inference } = frame;
  const keys = node.entries.map(({ key }) => typeExpression(frame, key));
  const values = node.entries.map(({ value }) => typeExpression(frame, value));
  const entry = [joinAll(inference.program.types, keys), joinAll(inference.program.types, values)];
  let collection: Value;
  if (node.name) collection = construct(frame, node.name, entry);
  else if (node.of) collection = typeNamed(frame, genericOf("Hash", [node.of.key, node.of.value]));
  else collection = derive(entry, (types) => instantiate(inference.core.Hash, types));
  for (const [index, key] of keys.entries()) {
    if (!node.name && !involvesUser(inference, key)) continue;
    sendValues(frame, collection, "[]=", [key, values[index] as Value], node.span, false);
  }
  return collection;
}

function genericOf(name: CoreName, typeVars: readonly Node[]): Node {
  return { kind: "Generic", name: { kind: "Path", names: [name], global: true }, typeVars };
}

/** `Set{1, 2}` takes its type arguments from its elements. */
function construct(frame: Frame, name: Node, args: readonly Value[]): Value {
  const named = typeNamed(frame, name);
  const type = typeIn(named);
  const fill = (types: Type[]): Type | undefined =>
    type?.kind === "declared" && type.parameters?.length === types.length ? instantiate(type, types) : undefined;
  const filled = type && isBareGeneric(type) ? derive(args, fill) : named;
  const receiver = derive([filled], ([made]) => made && metaclassOf(made));
  return sendValues(frame, receiver, "new", [], name.span);
}
