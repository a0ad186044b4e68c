// Nodes that name types.
import type { NamedArgument, Node } from "../nodes.js";
import type { NodeOf } from "./base.js";

export type TypeNameNode = Path | Generic | Union | Metaclass | ProcNotation | Self | TypeOf;

export interface Path extends NodeOf<"Path"> {
  readonly names: readonly string[];
  readonly global: boolean;
}

export interface Generic extends NodeOf<"Generic"> {
  readonly name: Node;
  readonly typeVars: readonly Node[];
  readonly namedArgs?: readonly NamedArgument[];
  /** The short form that it was written in: `T?`, `T*` or `T[N]`. */
  readonly suffix?: "question" | "asterisk" | "bracket";
}

export interface Union extends NodeOf<"Union"> {
  readonly types: readonly Node[];
  readonly parens?: boolean;
}

export interface Metaclass extends NodeOf<"Metaclass"> {
  readonly name: Node;
}

export interface ProcNotation extends NodeOf<"ProcNotation"> {
  readonly inputs?: readonly Node[];
  readonly output?: Node;
}

export type Self = NodeOf<"Self">;

export interface TypeOf extends NodeOf<"TypeOf"> {
  readonly expressions: readonly Node[];
}
