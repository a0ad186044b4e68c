// What is known of an expression: its exact type, an estimate of it, or nothing.
import { instanceTypeOf } from "../program/types/create.js";
import { isSubtype } from "../program/types/hierarchy.js";
import type { Type, TypeTable } from "../program/types/type.js";
import { membersOf, mergeTypes, unionOf } from "../program/types/union.js";

/** A `Type` is exact. `NoReturn` also stands for an expression that the compiler gives no type. */
export type Value = Type | Estimate;

/** Good enough to follow calls with, but never to report an error by. */
export interface Estimate {
  readonly kind: "estimate";
  /** Negative, so that it is no type's. Equal values have equal ids. */
  readonly id: number;
  /** The compiler's type may be narrower. Absent when nothing is known. */
  readonly type: Type | undefined;
  /** `false` when the compiler may give it no type at all, as in the dead branch of an `is_a?`. */
  readonly live: boolean;
}

export const UNKNOWN: Estimate = { kind: "estimate", id: -1, type: undefined, live: true };

export function estimate(type: Type | undefined, live = true): Value {
  if (!type || isNever(type)) return live ? UNKNOWN : UNKNOWN_OR_DEAD;
  return { kind: "estimate", id: -(type.id * 2 + (live ? 3 : 4)), type, live };
}

/** The same value, no longer exact. */
export function doubt(value: Value, live = true): Value {
  return isNever(value) ? value : estimate(typeIn(value), live && isLive(value));
}

export function typeIn(value: Value): Type | undefined {
  return value.kind === "estimate" ? value.type : value;
}

export function isExact(value: Value): value is Type {
  return value.kind !== "estimate";
}

export function isLive(value: Value): boolean {
  return value.kind !== "estimate" || value.live;
}

export function isNever(value: Value): boolean {
  return value.kind === "declared" && value === value.table.core.NoReturn;
}

/** The value of an expression that gives either. */
export function join(left: Value, right: Value): Value {
  if (left.id === right.id || isNever(right)) return left;
  if (isNever(left)) return right;
  if (isExact(left) && isExact(right)) return merge(left, right);
  const [first, second] = [typeIn(left), typeIn(right)];
  return estimate(first && second && merge(first, second), isLive(left) || isLive(right));
}

/** As `join`, but related classes stay apart, as they do when a variable passes one of several tests. */
export function unite(left: Value, right: Value): Value {
  if (!isExact(left) || !isExact(right) || left === right) return join(left, right);
  const within = (member: Type, other: Type): boolean =>
    membersOf(other).some(
      (wide) => wide !== member && instanceTypeOf(wide).kind === "virtual" && isSubtype(member, wide),
    );
  const kept = [
    ...membersOf(left).filter((member) => !within(member, right)),
    ...membersOf(right).filter((member) => !within(member, left)),
  ];
  return unionOf(left.table, kept);
}

export function joinAll(table: TypeTable, values: readonly Value[]): Value {
  if (values.length < 3) return values.reduce(join, table.core.NoReturn);
  const distinct = [...new Set(values)].filter((value) => !isNever(value));
  if (distinct.length < 3) return distinct.reduce(join, table.core.NoReturn);
  const types = distinct.map(typeIn);
  const merged = types.every((type) => type !== undefined) ? mergeTypes(table, types) : undefined;
  return merged && distinct.every(isExact) ? merged : estimate(merged, distinct.some(isLive));
}

/** A value whose type is made from the types of others, and is as uncertain as the least certain of them. */
export function derive(parts: readonly Value[], make: (types: Type[]) => Type | undefined): Value {
  const never = parts.find(isNever);
  if (never) return never;
  const types = parts.map(typeIn);
  const made = types.every((type) => type !== undefined) ? make(types) : undefined;
  if (made && !isOvergrown(made)) return parts.every(isExact) ? made : estimate(made, parts.every(isLive));
  return estimate(undefined, parts.every(isLive));
}

/** Recursion can wrap a type in itself without end, so a type nested this deeply is not followed. */
export function isOvergrown(type: Type, room = 8): boolean {
  if (room < 0) return true;
  switch (type.kind) {
    case "instance":
      return (
        type.args.length > 400 || type.args.some((arg) => arg.kind !== "NumberLiteral" && isOvergrown(arg, room - 1))
      );
    case "union":
      return type.members.some((member) => isOvergrown(member, room));
    case "metaclass":
      return isOvergrown(type.instance, room);
    case "virtual":
      return isOvergrown(type.base, room);
    default:
      return false;
  }
}

const UNKNOWN_OR_DEAD: Estimate = { kind: "estimate", id: -2, type: undefined, live: false };

function merge(left: Type, right: Type): Type {
  if (left === right || (left.kind === "union" && left.members.includes(right))) return left;
  return mergeTypes(left.table, [left, right]);
}
