// The part of a type that passes a test: `is_a?`, a restriction, or being truthy.
import { remember } from "../../maps.js";
import { targetOf } from "../../program/lookup/aliases.js";
import { isUnbound } from "../../program/types/arguments.js";
import { declarationOf, devirtualize, metaclassOf, virtualIfNeeded } from "../../program/types/create.js";
import { allSubclassesOf, isSubtype } from "../../program/types/hierarchy.js";
import type { Type } from "../../program/types/type.js";
import { membersOf, unionOf } from "../../program/types/union.js";
import type { Inference } from "../state.js";
import { estimate, isExact, isNever, type Value } from "../values.js";

/** The values of `type` that are also values of `wanted`. */
export function narrowTo(inference: Inference, type: Type, wanted: Type): Type {
  if (isSubtype(type, wanted)) return type;
  const kept = membersOf(type).flatMap((member) => {
    if (isSubtype(member, wanted)) return [member];
    return isOpen(member) ? membersOf(wanted).flatMap((part) => subtypesWithin(inference, member, part)) : [];
  });
  return unionOf(type.table, kept);
}

export function keepMembers(type: Type, keep: (member: Type) => boolean): Type {
  const members = membersOf(type);
  const kept = members.filter(keep);
  return kept.length === members.length ? type : unionOf(type.table, kept);
}

/** Of a value that is not exact, nothing at all may pass. `ifUnknown` is all that can. */
export function filterValue(value: Value, filter: (type: Type) => Type, ifUnknown?: Type): Value {
  if (isExact(value)) return isNever(value) ? value : filter(value);
  if (!value.type) return estimate(ifUnknown, false);
  const kept = filter(value.type);
  return kept === value.type ? value : estimate(kept, false);
}

export function truthyPart(value: Value): Value {
  return filterValue(value, (type) => keepMembers(type, (member) => member !== type.table.core.Nil));
}

export function falsyPart(value: Value): Value {
  return filterValue(value, (type) => {
    const { Nil, Bool, Pointer } = type.table.core;
    return keepMembers(type, (member) => member === Nil || member === Bool || declarationOf(member) === Pointer);
  });
}

/** Whether values of other types can stand in for it. */
export function isOpen(type: Type): boolean {
  if (type.kind === "metaclass") return type.instance.kind === "virtual";
  return type.kind === "virtual" || isModule(type);
}

export function isModule(type: Type): boolean {
  return type.kind !== "metaclass" && declarationOf(type)?.form === "module";
}

export function isBareGeneric(type: Type): boolean {
  if (type.kind === "metaclass") return isBareGeneric(type.instance);
  const plain = devirtualize(type);
  return plain.kind === "declared" && plain.parameters !== undefined;
}

/** The subclasses of a virtual type, each before its own; or the classes that include a module. */
export function subtypesOf(inference: Inference, type: Type): readonly Type[] {
  const list = (): Type[] => (isModule(type) ? includersOf(type) : allSubclassesOf(type));
  return remember(inference.memos.subtypes, type, () => list().filter((subtype) => !isBareGeneric(subtype)));
}

/** The type of a value that is declared to be of `type`. */
export function storedAs(inference: Inference, type: Type): Type {
  return type === inference.core.Void ? inference.core.Nil : virtualIfNeeded(withoutAliases(inference, type));
}

/** A recursive alias is seen as a type inside a generic; a value taken out of there has the alias's target. */
export function withoutAliases({ program }: Inference, type: Type): Type {
  const follow = (member: Type): Type =>
    member.kind === "declared" && member.form === "alias" && member.target ? targetOf(program, member) : member;
  const members = membersOf(type);
  return members.every((member) => follow(member) === member) ? type : unionOf(type.table, members.map(follow));
}

function subtypesWithin(inference: Inference, open: Type, wanted: Type): Type[] {
  if (!isBareGeneric(wanted) && isSubtype(wanted, open)) return [virtualIfNeeded(wanted)];
  if (!isModule(wanted) && !isModule(open) && !isBareGeneric(wanted)) return [];
  const found: Type[] = [];
  for (const subtype of subtypesOf(inference, open)) {
    if (isSubtype(subtype, wanted) && !found.some((other) => isSubtype(subtype, other))) found.push(subtype);
  }
  return found.map(virtualIfNeeded);
}

function includersOf(module: Type): Type[] {
  const found = new Set<Type>();
  const gather = (included: Type): void => {
    for (const includer of declarationOf(included)?.includers ?? []) {
      if (isModule(includer)) gather(includer);
      else for (const type of instancesOf(includer)) if (isSubtype(type, module)) found.add(type);
    }
  };
  gather(module);
  return [...found];
}

function instancesOf(type: Type): Type[] {
  if (type.kind === "metaclass") return instancesOf(type.instance).map(metaclassOf);
  if (type.kind !== "declared" || !type.parameters) return [type];
  return [...type.instances.values()].filter((instance) => !isUnbound(instance));
}
