// Unions, and the merging of related classes into their common parent.
import { declarationOf, devirtualize, instantiate, isType, metaclassOf, virtualOf } from "./create.js";
import { isSubtype, superclassOf } from "./hierarchy.js";
import { typeName } from "./name.js";
import type { GenericInstance, Type, TypeTable, UnionType } from "./type.js";

/** Exactly these types. With none it is `NoReturn`. */
export function unionOf(table: TypeTable, types: readonly Type[]): Type {
  return intern(table, flatten(table, types));
}

/** The type of a value that may be any of these: classes of one hierarchy become their virtual parent. */
export function mergeTypes(table: TypeTable, types: readonly Type[]): Type {
  const merged: Type[] = [];
  for (let type of flatten(table, types)) {
    for (let index = merged.length - 1; index >= 0; index--) {
      const common = commonType(merged[index] as Type, type);
      if (!common) continue;
      merged.splice(index, 1);
      type = common;
    }
    merged.push(type);
  }
  return intern(table, merged);
}

export function membersOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.members : [type];
}

function flatten(table: TypeTable, types: readonly Type[]): Type[] {
  const { NoReturn, Void, Nil } = table.core;
  const members = new Set<Type>();
  for (const type of types) {
    for (const member of membersOf(type)) members.add(member === Void && types.length > 1 ? Nil : member);
  }
  members.delete(NoReturn);
  return [...members];
}

function intern(table: TypeTable, members: Type[]): Type {
  if (members.length < 2) return members[0] ?? table.core.NoReturn;
  const key = members
    .map((member) => member.id)
    .sort((left, right) => left - right)
    .join();
  let union: UnionType | undefined = table.unions.get(key);
  if (!union) {
    const named = members.map((member) => ({ member, name: typeName(member) }));
    named.sort((left, right) => (left.name < right.name ? -1 : left.name > right.name ? 1 : 0));
    union = { kind: "union", id: table.nextId++, table, members: named.map(({ member }) => member) };
    table.unions.set(key, union);
  }
  return union;
}

/** One type that stands for both, unless they must stay apart in a union. */
function commonType(first: Type, second: Type): Type | undefined {
  const left = devirtualize(first);
  const right = devirtualize(second);
  if (left === right) return virtualOf(left);
  if (left.kind === "metaclass" && right.kind === "metaclass") {
    const parent =
      isClassLike(left.instance) && isClassLike(right.instance) && commonParent(left.instance, right.instance);
    return parent ? metaclassOf(virtualOf(parent)) : undefined;
  }
  if (absorbs(left, right)) return left;
  if (absorbs(right, left)) return right;
  if (left.kind === "instance" && right.kind === "instance" && left.generic === right.generic) {
    const { Tuple, NamedTuple } = left.table.core;
    if (left.generic === Tuple || left.generic === NamedTuple) return commonTuple(left, right);
  }
  const parent = isClassLike(left) && isClassLike(right) && commonParent(left, right);
  return parent ? virtualOf(parent) : undefined;
}

/** A module takes in the types that include it. */
function absorbs(wide: Type, narrow: Type): boolean {
  return wide.kind !== "metaclass" && declarationOf(wide)?.form === "module" && isSubtype(narrow, wide);
}

function isClassLike(type: Type): boolean {
  const form = type.kind === "metaclass" ? undefined : declarationOf(type)?.form;
  return form === "class" || form === "struct";
}

function commonParent(left: Type, right: Type): Type | undefined {
  const { Object: root, Reference, Value, Struct, Number: number, Int, Float } = left.table.core;
  const tooWide: Type[] = [root, Reference, Value, Struct, number, Int, Float];
  for (let parent: Type | undefined = left; parent && !tooWide.includes(parent); parent = superclassOf(parent)) {
    for (let other: Type | undefined = right; other; other = superclassOf(other)) {
      if (other === parent) return parent;
    }
  }
  return undefined;
}

/** Tuples of one shape merge element by element. */
function commonTuple(left: GenericInstance, right: GenericInstance): Type | undefined {
  if (left.args.length !== right.args.length) return undefined;
  const elements: Type[] = [];
  for (const [index, own] of left.args.entries()) {
    const other = right.args[right.keys?.indexOf(left.keys?.[index] ?? "") ?? index];
    if (!other || !isType(own) || !isType(other)) return undefined;
    elements.push(mergeTypes(left.table, [own, other]));
  }
  return instantiate(left.generic, elements, left.keys);
}
