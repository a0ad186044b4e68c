// The macro language's own syntax, and the values that exist only while macro code runs.
import type { Annotation, Node, Var } from "../nodes.js";
import type { NodeOf } from "./base.js";

export type MacroCodeNode =
  | MacroLiteral
  | MacroExpression
  | MacroIf
  | MacroFor
  | MacroVar
  | MacroVerbatim
  | MacroId
  | TypeNode
  | MetaVar
  | Primitive;

/** A type of the program, opaque to this layer. */
export interface TypeReference {
  readonly id: number;
}

export interface MacroLiteral extends NodeOf<"MacroLiteral"> {
  readonly value: string;
  /** One of its line breaks lies in a string or a heredoc, so that its indentation counts. */
  readonly hasQuotedBreak?: boolean;
}

export interface MacroExpression extends NodeOf<"MacroExpression"> {
  readonly exp: Node;
  /** `{{ }}` rather than `{% %}`. */
  readonly output: boolean;
}

export interface MacroIf extends NodeOf<"MacroIf"> {
  readonly cond: Node;
  /** As in the compiler, `{% unless %}` has its branches swapped. */
  readonly thenBranch: Node;
  readonly elseBranch: Node;
  readonly isUnless?: boolean;
}

export interface MacroFor extends NodeOf<"MacroFor"> {
  readonly vars: readonly Var[];
  readonly exp: Node;
  readonly body: Node;
}

export interface MacroVar extends NodeOf<"MacroVar"> {
  readonly name: string;
  readonly exps?: readonly Node[];
}

export interface MacroVerbatim extends NodeOf<"MacroVerbatim"> {
  readonly exp: Node;
}

export interface MacroId extends NodeOf<"MacroId"> {
  readonly value: string;
}

export interface TypeNode extends NodeOf<"TypeNode"> {
  readonly type: TypeReference;
  /** The text that the type is printed as. */
  readonly name: string;
}

export interface MetaVar extends NodeOf<"MetaVar"> {
  /** Without `@` or `@@`. */
  readonly name: string;
  /** Absent when the variable's type is not known. */
  readonly type?: TypeNode;
  readonly defaultValue?: Node;
  readonly annotations: readonly Annotation[];
}

export interface Primitive extends NodeOf<"Primitive"> {
  readonly name: string;
}
