// Parents, ancestors and subclasses.
import { isUnbound, substitute } from "./arguments.js";
import { declarationOf, devirtualize, isType, metaclassOf } from "./create.js";
import type { GenericInstance, Side, Type } from "./type.js";

export function superclassOf(type: Type): Type | undefined {
  switch (type.kind) {
    case "declared":
      return type.superclass;
    case "instance":
      return type.generic.superclass && substitute(type.generic.superclass, type);
    case "virtual":
      return superclassOf(type.base);
    case "metaclass": {
      const parent = superclassOf(type.instance);
      return parent ? metaclassOf(parent) : type.table.core.Class;
    }
    case "union":
      return type.table.core.Value;
    case "parameter":
      return undefined;
  }
}

/** The included modules, latest first, then the superclass. */
export function parentsOf(type: Type): readonly Type[] {
  const { revision } = type.table;
  if (type.parents?.revision === revision) return type.parents.types;
  const plain = devirtualize(type);
  const instance = plain.kind === "metaclass" ? plain.instance : plain;
  const modules = sideOf(plain)?.modules ?? [];
  const types = instance.kind === "instance" ? modules.map((module) => substitute(module, instance)) : [...modules];
  const superclass = superclassOf(plain);
  if (superclass) types.push(superclass);
  type.parents = { revision, types };
  return types;
}

/** In the order that methods are looked up. A module that is included twice is listed twice. */
export function ancestorsOf(type: Type): readonly Type[] {
  const { revision } = type.table;
  if (type.ancestors?.revision === revision) return type.ancestors.types;
  const types: Type[] = [];
  for (const parent of parentsOf(type)) {
    types.push(parent);
    for (const ancestor of ancestorsOf(parent)) types.push(ancestor);
  }
  type.ancestors = { revision, types };
  return types;
}

/** Whether every value of `type` is a value of `other`. A generic without arguments stands for all its instances. */
export function isSubtype(type: Type, other: Type): boolean {
  if (type === other || type === type.table.core.NoReturn) return true;
  if (type.kind === "union") return type.members.every((member) => isSubtype(member, other));
  if (other.kind === "union") {
    if (other.members.some((member) => isSubtype(type, member))) return true;
  }
  if (other.kind === "declared" && other.target && other.form === "alias") return isSubtype(type, other.target);
  if (type.kind === "declared" && type.target && type.form === "alias") return isSubtype(type.target, other);
  const wide = devirtualize(other);
  const narrow = devirtualize(type);
  return fits(narrow, wide) || ancestorsOf(narrow).some((ancestor) => fits(ancestor, wide));
}

/** The direct ones. A generic subclass is followed by those of its instances that exist. */
export function subclassesOf(type: Type): Type[] {
  const plain = devirtualize(type);
  if (plain.kind === "metaclass") return subclassesOf(plain.instance).map(metaclassOf);
  const found: Type[] = [];
  for (const subclass of declarationOf(plain)?.subclasses ?? []) {
    if (plain.kind === "declared" || subclass.superclass === plain) found.push(subclass);
    for (const instance of subclass.instances.values()) {
      if (!isUnbound(instance) && superclassOf(instance) === plain) found.push(instance);
    }
  }
  return found;
}

/** Each subclass comes before its own subclasses. */
export function allSubclassesOf(type: Type): Type[] {
  const found = new Set<Type>();
  const gather = (parent: Type): void => {
    for (const subclass of subclassesOf(parent)) {
      found.add(subclass);
      gather(subclass);
    }
  };
  gather(type);
  return [...found];
}

/** Where a type's own methods are. */
export function sideOf(type: Type): Side | undefined {
  const onClass = type.kind === "metaclass";
  const instance = onClass ? type.instance : type;
  const declaration = instance.kind === "union" ? type.table.core.Union : declarationOf(instance);
  return onClass ? declaration?.classSide : declaration?.instanceSide;
}

function fits(type: Type, wide: Type): boolean {
  if (type === wide) return true;
  if (type.kind === "metaclass")
    return wide.kind === "metaclass" && type.instance.kind === "instance" && fits(type.instance, wide.instance);
  if (type.kind !== "instance") return false;
  return type.generic === wide || (wide.kind === "instance" && type.generic === wide.generic && covaries(type, wide));
}

/** Tuples follow their elements, and a proc fits one whose result is not wanted. */
function covaries(type: GenericInstance, wide: GenericInstance): boolean {
  const { Tuple, NamedTuple, Proc, Nil, Void, NoReturn } = type.table.core;
  if (type.args.length !== wide.args.length) return false;
  if (type.generic === Proc) {
    const result = wide.args.at(-1);
    const sameInputs = type.args.slice(0, -1).every((input, index) => input === wide.args[index]);
    return sameInputs && (result === Nil || result === Void || type.args.at(-1) === NoReturn);
  }
  if (type.generic !== Tuple && type.generic !== NamedTuple) return false;
  return type.args.every((element, index) => {
    const other = wide.args[wide.keys?.indexOf(type.keys?.[index] ?? "") ?? index];
    return other !== undefined && isType(element) && isType(other) && isSubtype(element, other);
  });
}
