// Instance and class variables, and what one type's own source says of them.

import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import type { AppliedAnnotation, DeclaredType, Type } from "../types/type.js";

export interface Variable {
  /** With its `@` or `@@`. */
  readonly name: string;
  /** Absent when it is not declared and cannot be guessed, or names a type that is not known. */
  readonly type: Type | undefined;
  /** The value given in a type's body, not normalised. A literal is already cast to an instance variable's type. */
  readonly defaultValue?: Node | undefined;
  /** The type whose body holds that value, with its arguments filled in. */
  readonly defaultScope?: Type | undefined;
  readonly annotations: readonly AppliedAnnotation[];
  /** The highest class that has the variable; for a class variable, the type that names it. */
  readonly owner: Type;
  readonly span?: Span | undefined;
}

/** What the bodies and methods of one type say, without regard to its ancestors. Names keep their `@` or `@@`. */
export interface Survey {
  readonly declared: Map<string, Evidence>;
  /** In the order in which a type was first found for each. */
  readonly guessed: Map<string, Evidence>;
  /** The first value that the type's bodies give to each variable. */
  readonly defaults: Map<string, Node>;
  /** The variables that some `initialize` sets before it lets `self` out. */
  readonly initialized: Set<string>;
  /** `deferred`: each `initialize` mentions `@type`, and so is trusted to set every variable. */
  initializers: "none" | "deferred" | "plain";
}

export interface Evidence {
  readonly type: Type | undefined;
  readonly annotations: readonly AppliedAnnotation[];
  readonly span: Span | undefined;
}

/** Answers that hold once the declarations are complete. */
export interface VariableMemo {
  readonly surveys: Map<DeclaredType, Survey>;
  readonly instanceVariables: Map<Type, readonly Variable[]>;
  readonly classVariables: Map<Type, readonly Variable[]>;
}
