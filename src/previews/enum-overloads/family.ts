// Gathers the overloads that become one method.

import type { Program } from "../../program/model/program.js";
import { metaclassOf } from "../../program/types/create.js";
import { ancestorsOf, sideOf } from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import type { DeclaredType } from "../../program/types/type.js";
import {
  mayPick,
  type Overload,
  picksValues,
  readOverload,
  subsumes,
  takesSameTypes,
  takesTypesOf,
} from "./overload.js";

export interface Family {
  /** Those that take exactly the merged method's types, in order of declaration. The merged method replaces them. */
  readonly members: readonly Overload[];
  /** The bodies to choose from, the most specific first: the members, and any overloads that take wider types. */
  readonly branches: readonly Overload[];
  /** The parameters that are dispatched on. */
  readonly axes: readonly Axis[];
  /** An ancestor has the method, and takes the calls that no branch does. */
  readonly inherited: boolean;
}

export interface Axis {
  readonly index: number;
  /** An enum, or `Bool`. */
  readonly type: DeclaredType;
}

export function findFamilies(program: Program): Family[] {
  const seen = new Set<Method>();
  const families: Family[] = [];
  for (const method of program.methodOf.values()) {
    if (seen.has(method) || !method.def.args.some(({ restriction }) => mayPick(restriction))) continue;
    const overload = readOverload(program, method);
    if (method.def.abstract || !picksValues(overload)) continue;
    const family = familyOf(program, overload);
    for (const member of family.members) seen.add(member.method);
    families.push(family);
  }
  return families;
}

function familyOf(program: Program, first: Overload): Family {
  const { owner, classSide, def } = first.method;
  const related = (classSide ? owner.classSide : owner.instanceSide).declared
    .filter((method) => method.def.name === def.name && !method.def.abstract)
    .map((method) => readOverload(program, method))
    .filter((overload) => takesTypesOf(overload, first));
  const live = related.filter((one, index) => !related.slice(index + 1).some((later) => redefines(later, one)));
  const narrowerCount = new Map(live.map((wide) => [wide, live.filter((other) => subsumes(wide, other)).length]));
  const branches = live.sort((left, right) => (narrowerCount.get(left) ?? 0) - (narrowerCount.get(right) ?? 0));
  const axes = first.parameters.flatMap(({ type }, index) =>
    type?.kind === "declared" && branches.some(({ parameters }) => parameters[index].picks) ? [{ index, type }] : [],
  );
  const members = related.filter((overload) => takesSameTypes(overload, first));
  return { members, branches, axes, inherited: isInherited(program, first) };
}

function redefines(later: Overload, earlier: Overload): boolean {
  return subsumes(later, earlier) && subsumes(earlier, later);
}

/** A class with an `initialize` of its own hides those of its ancestors. */
function isInherited(program: Program, overload: Overload): boolean {
  const { owner, classSide, def } = overload.method;
  if (def.name === "initialize") return false;
  return ancestorsOf(classSide ? metaclassOf(owner) : owner)
    .flatMap((ancestor) => sideOf(ancestor)?.methods.get(def.name) ?? [])
    .some((method) => !method.def.abstract && takesTypesOf(readOverload(program, method), overload));
}
