// Takes note of what typing reads of the declarations, so that its results can be kept for as long as that holds.

import { remember } from "../../maps.js";
import type { Node } from "../../syntax/nodes.js";
import type { Constant, Method } from "./members.js";
import type { DeclaredType, Type, TypeArgument, TypeTable } from "./type.js";

/**
 * A type's own shape needs no note: its form, parents, parameters, target and enum members, and whether it has
 * subclasses. Whatever else is read of a declaration while methods are typed must be noted here.
 */
export interface ReadLog {
  /** A name was looked up from within a type. */
  name(scope: Type, name: string, found: TypeArgument | Constant | undefined): void;
  /** It was come upon in another way. */
  found(found: TypeArgument | Constant): void;
  /** The methods and macros of one name that a type has, on either side, also from its ancestors. */
  members(type: Type, name: string): void;
  /** All that the type's own bodies hold. */
  content(type: DeclaredType): void;
  /** Of that, only what declares or sets a variable. */
  variables(type: DeclaredType): void;
  /** The list of its constants. */
  names(type: DeclaredType): void;
  /** The types below it. */
  family(type: DeclaredType): void;
  /** Whether declarations are missing, or what macros have changed in annotations and default values. */
  state(part: "incomplete" | "copies"): void;
  /** Macro code was given a node that outlives its run. */
  lent(node: Node): void;
  /** Macro code has listed the methods of a subclass, among which there may be copies of inherited ones. */
  listedMethods(type: Type): void;
  /** A call has made such a copy. */
  copied(type: Type, method: Method): void;
  /** Macro code has listed subclasses, and among them the instances that this generic has so far. */
  listedInstances(generic: DeclaredType): void;
  /** A generic has been given an instance. */
  instantiated(instance: Type): void;
  /** As `remember`. Whoever gets the value later has read all that `compute` did. */
  remember<Key, Value extends object>(memo: Map<Key, Value>, key: Key, compute: () => Value): Value;
}

export function rememberWithReads<Key, Value extends object>(
  { reads }: TypeTable,
  memo: Map<Key, Value>,
  key: Key,
  compute: () => Value,
): Value {
  return reads ? reads.remember(memo, key, compute) : remember(memo, key, compute);
}
