// Types literals, and those of the calls that the compiler makes to build them which can reach the program's own code.

import { isNamedType, lookupInside } from "../../program/lookup/paths.js";
import { autocastTypes } from "../../program/types/autocast.js";
import { instantiate, metaclassOf, namedTupleOf, tupleOf } from "../../program/types/create.js";
import type { DeclaredType } from "../../program/types/type.js";
import type {
  ArrayLiteral,
  DoubleSplat,
  HashLiteral,
  NamedTupleLiteral,
  Node,
  RangeLiteral,
  Splat,
  StringInterpolation,
  TupleLiteral,
} from "../../syntax/nodes.js";
import { send, sendValues } from "../calls/send.js";
import { cannotSplat, wrongType } from "../errors/simple.js";
import type { Frame } from "../model/frame.js";
import { refuse } from "../model/log.js";
import { type Gap, isEmpty, isKnown, joinAll, UNTYPED, type Value } from "../model/values.js";
import { meet } from "../relations/families.js";
import { isInstanceOf } from "../relations/kinds.js";
import { conforms } from "../relations/narrowing.js";
import { compose, elementsOf } from "../relations/stored.js";
import { typeExpression } from "./expression.js";
import { declaredValue, typeNamed } from "./names.js";

/** Spreads splatted tuples. It is a gap when their length is not known. */
export function typeList(frame: Frame, nodes: readonly Node[]): Value[] | Gap {
  const { typing } = frame;
  const values: Value[] = [];
  let gap: Gap | undefined;
  for (const node of nodes) {
    const value = typeExpression(frame, node);
    if (node.kind !== "Splat") values.push(value);
    else if (isInstanceOf(value, typing.core.Tuple)) values.push(...elementsOf(typing, value));
    else gap = unspreadable(frame, node, value);
  }
  return gap ?? values;
}

export function unspreadable(frame: Frame, node: Splat | DoubleSplat, value: Value): Gap {
  if (isEmpty(value)) return UNTYPED;
  return isKnown(value) ? refuse(frame, () => cannotSplat(node, value)) : value;
}

export function typeTuple(frame: Frame, node: TupleLiteral): Value {
  const elements = typeList(frame, node.elements);
  return Array.isArray(elements)
    ? compose(frame, node, elements, (types) => tupleOf(frame.program.types, types))
    : elements;
}

export function typeNamedTuple(frame: Frame, node: NamedTupleLiteral): Value {
  const keys = node.entries.map(({ key }) => key);
  const values = node.entries.map(({ value }) => typeExpression(frame, value));
  return compose(frame, node, values, (types) => namedTupleOf(frame.program.types, keys, types));
}

export function typeRange(frame: Frame, node: RangeLiteral): Value {
  const ends = [typeExpression(frame, node.from), typeExpression(frame, node.to)];
  return ends.some(isEmpty) ? UNTYPED : instanceFrom(frame, node, frame.typing.core.Range, ends);
}

/** One piece is asked for its `to_s`, and several are written to a string builder. */
export function typeInterpolation(frame: Frame, { expressions }: StringInterpolation): Value {
  const { String: string } = frame.typing.core;
  const values = expressions.map((node) => typeExpression(frame, node));
  const builder = lookupInside(string, "Builder", true);
  if (!values.some(isEmpty)) {
    for (const [index, value] of values.entries()) {
      if (value === string || !isKnown(value)) continue;
      if (values.length === 1) sendValues(frame, value, "to_s", [], expressions[index]);
      else if (builder && isNamedType(builder)) sendValues(frame, builder, "<<", [value], expressions[index]);
    }
  }
  frame.flow = "goes-on";
  return string;
}

export function typeArray(frame: Frame, node: ArrayLiteral): Value {
  const { typing } = frame;
  const { core, memos } = typing;
  const elements = node.elements.map((element) => {
    const value = typeExpression(frame, element);
    return element.kind === "Splat"
      ? sendValues(frame, metaclassOf(core.Enumerable), "element_type", [value], element)
      : value;
  });
  frame.flow = "goes-on";
  if (node.of) {
    const wanted = declaredValue(frame, node.of);
    for (const [index, value] of elements.entries()) checkElement(frame, value, node.elements[index], wanted);
    return instanceFrom(frame, node, core.Array, [wanted]);
  }
  const element = joinAll(elements, memos.joins);
  if (!node.name) return instanceFrom(frame, node, core.Array, [element]);
  const collection = construct(frame, node, typeNamed(frame, node.name), [element]);
  for (const [index, value] of elements.entries())
    sendWritten(frame, collection, "<<", [value], [node.elements[index]]);
  frame.flow = "goes-on";
  return collection;
}

export function typeHash(frame: Frame, node: HashLiteral): Value {
  const { core, memos } = frame.typing;
  const entries = node.entries.map(({ key, value }) => [typeExpression(frame, key), typeExpression(frame, value)]);
  const args = node.of
    ? [declaredValue(frame, node.of.key), declaredValue(frame, node.of.value)]
    : [0, 1].map((side) =>
        joinAll(
          entries.map((entry) => entry[side]),
          memos.joins,
        ),
      );
  const collection = node.name
    ? construct(frame, node, typeNamed(frame, node.name), args)
    : instanceFrom(frame, node, core.Hash, args);
  for (const [index, { key, value }] of node.entries.entries())
    sendWritten(frame, collection, "[]=", entries[index], [key, value]);
  frame.flow = "goes-on";
  return collection;
}

export function instanceFrom(frame: Frame, site: Node, generic: DeclaredType, args: readonly Value[]): Value {
  const made = compose(frame, site, args, (types) => instantiate(generic, types));
  return isKnown(made) && !frame.undo ? meet(frame.typing, made) : made;
}

function checkElement(frame: Frame, value: Value, node: Node, wanted: Value): void {
  if (!isKnown(value) || !isKnown(wanted) || conforms(frame.typing, value, wanted)) return;
  if (autocastTypes(value, node, wanted).length === 0)
    refuse(frame, () => wrongType("This element", wanted, value, node.span));
}

function sendWritten(
  frame: Frame,
  receiver: Value,
  name: string,
  args: readonly Value[],
  nodes: readonly Node[],
): void {
  send(frame, receiver, { name, args, names: [], nodes, block: undefined, site: nodes[0] });
}

/** `Set{1, 2}` takes its type arguments from its elements. */
function construct(frame: Frame, site: Node, named: Value, args: readonly Value[]): Value {
  const isBare = named.kind === "declared" && named.parameters?.length === args.length;
  const type = isBare ? instanceFrom(frame, site, named, args) : named;
  return sendValues(frame, isKnown(type) ? metaclassOf(type) : type, "new", [], site);
}
