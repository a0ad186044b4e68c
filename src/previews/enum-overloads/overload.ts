// Reads a method's parameters for restrictions to enum members, `true` and `false`, and compares overloads by them.

import { lookupPath, type NameScope } from "../../program/lookup/paths.js";
import { tryResolveType } from "../../program/lookup/types.js";
import type { Program } from "../../program/model/program.js";
import { devirtualize } from "../../program/types/create.js";
import { isSubtype } from "../../program/types/hierarchy.js";
import type { Method } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType, Type } from "../../program/types/type.js";
import type { Arg, Node } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";
import { takesBlock } from "../../syntax/takes-block.js";

export interface Overload {
  readonly method: Method;
  /** The positional ones, the splat, those after it by name, then the double splat. */
  readonly parameters: readonly Parameter[];
  /** Equal for overloads whose parameters line up one to one, and that agree on taking a block. */
  readonly shape: string;
}

export interface Parameter {
  readonly arg: Arg;
  /** What the restriction names; for members, their enum or `Bool`. */
  readonly type: Type | undefined;
  /** Equal for parameters that take the same type. Empty where there is no restriction. */
  readonly key: string;
  /** Set where the restriction picks values: their names, by number. `false` is 0 and `true` 1. */
  readonly picks: ReadonlyMap<string, string> | undefined;
}

export function readOverload(program: Program, method: Method): Overload {
  const { args, splatIndex, doubleSplat } = method.def;
  const positional = splatIndex === undefined ? args : args.slice(0, splatIndex + 1);
  const named = args
    .slice(positional.length)
    .sort((left, right) => left.externalName.localeCompare(right.externalName));
  const scope = { program, lookup: method.owner };
  return {
    method,
    parameters: [...positional, ...named, ...(doubleSplat ? [doubleSplat] : [])].map((arg) =>
      readParameter(scope, arg),
    ),
    shape: JSON.stringify([
      positional.length,
      splatIndex !== undefined && positional.at(-1)?.name === "",
      splatIndex,
      named.map(({ externalName }) => externalName),
      doubleSplat !== undefined,
      takesBlock(method.def),
    ]),
  };
}

/** A cheap test, which every restriction that picks values passes. */
export function mayPick(restriction: Node | undefined): boolean {
  if (restriction?.kind === "Union") return restriction.types.every(mayPick);
  return restriction?.kind === "BoolLiteral" || restriction?.kind === "Path";
}

export function picksValues({ parameters }: Overload): boolean {
  return parameters.some(({ picks }) => picks);
}

/** Whether two overloads take the same types, whatever values they pick. */
export function takesSameTypes(one: Overload, other: Overload): boolean {
  return everyPair(one, other, (left, right) => left.key === right.key);
}

/** Whether `wide` takes all the types that `narrow` does, whatever values they pick. */
export function takesTypesOf(wide: Overload, narrow: Overload): boolean {
  return everyPair(wide, narrow, takesTypeOf);
}

/** Whether `wide` takes every call that `narrow` does. */
export function subsumes(wide: Overload, narrow: Overload): boolean {
  return everyPair(wide, narrow, (outer, inner) => {
    if (!takesTypeOf(outer, inner)) return false;
    return (
      !outer.picks || (inner.picks !== undefined && [...inner.picks.keys()].every((value) => outer.picks?.has(value)))
    );
  });
}

/** The values of an enum or of `Bool`, by number. Of members that share a number, the first gives the name. */
export function valuesOf(type: DeclaredType): Map<string, string> {
  if (type.form !== "enum")
    return new Map([
      ["1", "true"],
      ["0", "false"],
    ]);
  const values = new Map<string, string>();
  for (const member of type.names.values()) {
    const number = member.kind === "constant" && member.enumMember ? numberOf(member.value) : undefined;
    if (number !== undefined && !values.has(number)) values.set(number, `${typeName(type)}::${member.name}`);
  }
  return values;
}

export function numberOf(value: Node): string {
  return value.kind === "NumberLiteral" ? value.value : print(value);
}

function readParameter(scope: NameScope, arg: Arg): Parameter {
  const { restriction } = arg;
  if (!restriction || restriction.kind === "Underscore") return { arg, type: undefined, key: "", picks: undefined };
  const picked = (restriction.kind === "Union" ? restriction.types : [restriction]).map((node) => pickOf(scope, node));
  const owner = picked[0]?.type;
  if (owner && picked.every((pick) => pick?.type === owner)) {
    const picks = new Map(picked.flatMap((pick) => (pick ? [[pick.number, pick.name] as const] : [])));
    return { arg, type: owner, key: `#${owner.id}`, picks };
  }
  const named = tryResolveType({ ...scope, self: scope.lookup }, restriction);
  const type = named && devirtualize(named);
  return { arg, type, key: type ? `#${type.id}` : print(restriction), picks: undefined };
}

function pickOf(scope: NameScope, node: Node): { type: DeclaredType; number: string; name: string } | undefined {
  if (node.kind === "BoolLiteral") {
    return { type: scope.program.types.core.Bool, number: node.value ? "1" : "0", name: String(node.value) };
  }
  const found = node.kind === "Path" ? lookupPath(scope, node) : undefined;
  if (found?.kind !== "constant" || !found.enumMember) return undefined;
  return { type: found.namespace, number: numberOf(found.value), name: found.name };
}

function takesTypeOf(wide: Parameter, narrow: Parameter): boolean {
  if (wide.key === "" || wide.key === narrow.key) return true;
  return wide.type !== undefined && narrow.type !== undefined && isSubtype(narrow.type, wide.type);
}

function everyPair(one: Overload, other: Overload, holds: (left: Parameter, right: Parameter) => boolean): boolean {
  return one.shape === other.shape && one.parameters.every((left, index) => holds(left, other.parameters[index]));
}
