// What is known of an expression: its type, that it has none, or that it is unknown.

import type { Type } from "../../program/types/type.js";
import { uniform } from "../../program/types/uniform.js";
import { mergeTypes } from "../../program/types/union.js";
import type { PairMemo } from "./memos.js";

export type Value = Type | Gap;

/** Stands where there is no type to give. */
export interface Gap {
  readonly kind: "gap";
  readonly name: string;
}

/**
 * The compiler gives it no type: it is a variable in a branch that its type rules out, or the result of a recursive
 * call that has not been worked out yet. A call on it, or with it, is not typed.
 */
export const UNTYPED: Gap = uniform({ kind: "gap", name: "untyped" });

/** It has some type in the compiler. Nothing that depends on which one is followed or reported. */
export const UNKNOWN: Gap = uniform({ kind: "gap", name: "unknown" });

/** Either of the two above, as an unknown variable is after a test of its type. No call with it is followed. */
export const UNKNOWN_OR_UNTYPED: Gap = uniform({ kind: "gap", name: "unknown or untyped" });

export function isKnown(value: Value): value is Type {
  return value.kind !== "gap";
}

export function isUnknown(value: Value): boolean {
  return value === UNKNOWN || value === UNKNOWN_OR_UNTYPED;
}

/** Whether evaluating it gives no value, so that a call which needs it is never made. */
export function isEmpty(value: Value): boolean {
  return value.kind === "gap" ? value === UNTYPED : value === value.table.core.NoReturn;
}

/** The value of an expression that gives either. */
export function join(left: Value, right: Value, memo: PairMemo<Type>): Value {
  if (left === right || right === UNTYPED) return left;
  if (isEmpty(left)) return right;
  if (isEmpty(right)) return left;
  if (left.kind === "gap" || right.kind === "gap") return UNKNOWN;
  return memo.get(left, right) ?? memo.set(left, right, mergeTypes(left.table, [left, right]));
}

export function joinAll(values: readonly Value[], memo: PairMemo<Type>): Value {
  const distinct = values.length > 3 ? [...new Set(values)].filter((value) => value !== UNTYPED) : values;
  if (distinct.length > 3 && distinct.every(isKnown)) return mergeTypes(distinct[0].table, distinct);
  let joined: Value = UNTYPED;
  for (const value of distinct) joined = join(joined, value, memo);
  return joined;
}

/** What a value that is made of these comes to when one of them is a gap. */
export function gapAmong(parts: readonly Value[]): Gap | undefined {
  let found: Gap | undefined;
  for (const part of parts) {
    if (part === UNTYPED) return UNTYPED;
    if (part.kind === "gap" && found !== UNKNOWN_OR_UNTYPED) found = part;
  }
  return found;
}
