// Where a guess is made, and how the names of types are read there.
import type { Arg, Call, Node } from "../../syntax/nodes.js";
import type { NameScope } from "../lookup/paths.js";
import { tryResolveType } from "../lookup/types.js";
import type { Program } from "../model/program.js";
import { virtualIfNeeded } from "../types/create.js";
import type { Constant, Method } from "../types/members.js";
import type { CoreName, Type } from "../types/type.js";
import { membersOf, unionOf } from "../types/union.js";

export interface GuessScope {
  readonly program: Program;
  /** The type whose source is being read. */
  readonly type: Type;
  /** Those of the enclosing method that have not been assigned to. */
  readonly parameters: ReadonlyMap<string, Parameter>;
  /** The constants and methods that the guess is passing through, to stop at a cycle. */
  readonly visiting: Set<Constant | Method>;
  /** Macro calls in the value have been expanded by the time of the guess, as in a type's body. */
  isExpanded: boolean;
  /** Takes note of a name whose type no variable can have. */
  refuse(type: Type, name: Node): void;
  /** What is known so far of an instance variable. */
  variableType(name: string): Type | undefined;
  /** Takes note of an assignment within a value, and gives its type. */
  assign(target: Node, value: Node): Type | undefined;
  /** Takes note of the `out @name` arguments of a call within a value. */
  assignOut(call: Call): void;
}

export interface Parameter {
  readonly arg: Arg;
  readonly role: "single" | "splat" | "block";
}

export function namesIn({ program }: GuessScope, type: Type): NameScope {
  return { program, lookup: type, self: type };
}

/** The type after the colon of a declaration. It stands for its subclasses too. */
export function declaredType(scope: GuessScope, node: Node): Type | undefined {
  const type = tryResolveType(namesIn(scope, scope.type), node);
  return type && withSubclasses(type);
}

/** The type that a name stands for, if a variable can have it: `Int` and a bare `Array` are too general. */
export function storableType(scope: GuessScope, node: Node, names = namesIn(scope, scope.type)): Type | undefined {
  const type = tryResolveType(names, node);
  if (!type || isStorable(type)) return type && withSubclasses(type);
  if (type.kind === "declared" && !type.parameters) scope.refuse(type, node);
  return undefined;
}

export function withSubclasses(type: Type): Type {
  return type.kind === "union" ? unionOf(type.table, membersOf(type).map(virtualIfNeeded)) : virtualIfNeeded(type);
}

const generalTypes: readonly CoreName[] = [
  "Object",
  "Reference",
  "Value",
  "Struct",
  "Number",
  "Int",
  "Float",
  "Enum",
  "Class",
];

export function isStorable(type: Type): boolean {
  if (type.kind !== "declared") return true;
  return !type.parameters && !generalTypes.some((name) => type.table.core[name] === type);
}
