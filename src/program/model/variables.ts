// Instance and class variables, and what one type's own source says of them.

import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import type { Method } from "../types/members.js";
import type { AppliedAnnotation, DeclaredType, Type } from "../types/type.js";

export interface Variable {
  /** With its `@` or `@@`. */
  readonly name: string;
  /** Absent only where an error is reported for it, or where the library is not all there. */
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
  /** The value that the type's bodies give to each variable: the first, or for a class variable the last. */
  readonly defaults: Map<string, Node>;
  /** The variables that those bodies set, or declare as `uninitialized`. */
  readonly setInBody: Set<string>;
  readonly initializers: Initializer[];
  /** The assignments to instance variables in class methods. */
  readonly misplaced: Node[];
  /** For a variable, the first name such as `Int` that its type would have been guessed from. */
  readonly tooGeneral: Map<string, { readonly type: Type; readonly span: Span | undefined }>;
}

/** An `initialize` method. */
export interface Initializer {
  readonly method: Method;
  /** The variables that it sets before it lets `self` out. */
  readonly sets: Set<string>;
}

export interface Evidence {
  readonly type: Type | undefined;
  readonly annotations: readonly AppliedAnnotation[];
  readonly span: Span | undefined;
}

/** Answers that hold once the declarations are complete. */
export interface VariableMemo {
  readonly surveys: Map<DeclaredType, Survey>;
  readonly initialized: Map<DeclaredType, ReadonlySet<string>>;
  readonly instanceVariables: Map<Type, readonly Variable[]>;
  readonly classVariables: Map<Type, readonly Variable[]>;
}
