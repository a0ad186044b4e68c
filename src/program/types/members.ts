// What a type's body can declare, other than types.

import type { Span } from "../../source/source.js";
import type { Assign, Def, Macro, Node, TypeDeclaration, UninitializedVar, Visibility } from "../../syntax/nodes.js";
import type { HookName } from "./hooks.js";
import type { AppliedAnnotation, DeclaredType } from "./type.js";

export interface Method {
  /** As parsed: not normalised. A lib's `fun` is given as a `Def` too. */
  readonly def: Def;
  readonly owner: DeclaredType;
  readonly classSide: boolean;
  readonly visibility: Visibility;
  readonly annotations: readonly AppliedAnnotation[];
  /** The method that this one redefined, for `previous_def`. */
  previous: Method | undefined;
  /** The compiler supplies the body: the name in `@[Primitive]`, or `"fun"` or `"variadic fun"` for a function of a lib. */
  readonly primitive: string | undefined;
  /** Counts up through the whole program, together with `VariableDeclaration.order`. */
  readonly order: number;
}

export interface MacroDefinition {
  readonly node: Macro;
  readonly owner: DeclaredType;
  readonly visibility: Visibility;
  /** The message of its `@[Deprecated]`, which may be empty. */
  readonly deprecation?: string | undefined;
}

export interface Hook extends MacroDefinition {
  readonly name: HookName;
}

export interface Constant {
  readonly kind: "constant";
  readonly name: string;
  /** Also where the names in its value are looked up. */
  readonly namespace: DeclaredType;
  /** As parsed. For an enum's member, its number. */
  readonly value: Node;
  /** The copy of the value that macro code sees and may change; read it through `macroValueOf`. */
  live?: Node;
  readonly private: boolean;
  readonly enumMember: boolean;
  readonly span: Span | undefined;
}

/** `@x : T`, `@x = 1`, `@@x = uninitialized T` and the like, in a type's body. */
export interface VariableDeclaration {
  readonly node: TypeDeclaration | Assign | UninitializedVar;
  readonly annotations: readonly AppliedAnnotation[];
  readonly order: number;
}
