// Where the declaration pass stands, and what it has left to do.
import type { Span } from "../../source/source.js";
import type { Annotation, Call, Node, Visibility } from "../../syntax/nodes.js";
import type { AppliedAnnotation, DeclaredType } from "../types/type.js";
import type { Program, SourceFile } from "./program.js";
import type { Site } from "./site.js";
import type { Step } from "./steps.js";

/** The innermost work first. It is never changed, only replaced. */
export type Agenda = (Files | Statements) & {
  /** Of the next path or statement. */
  readonly index: number;
  readonly pass: Pass;
  readonly outer: Agenda | undefined;
};

export interface Files {
  readonly kind: "files";
  readonly paths: readonly string[];
  readonly loaded: SourceFile[];
  readonly cause: Span | undefined;
}

export interface Statements {
  readonly kind: "statements";
  readonly statements: readonly Node[];
  readonly frame: Frame;
  /** Set when these are all the statements of a file. */
  readonly file: SourceFile | undefined;
}

/** It waits until all types and macros are declared. It is data, so that the cache can hold it. */
export type DeferredCheck = { readonly frame: Frame } & (
  | { readonly kind: "call"; readonly call: Call }
  | { readonly kind: "type"; readonly name: Node }
  | {
      readonly kind: "annotations";
      readonly target: Node;
      readonly written: readonly Annotation[];
      /** Takes the annotations, once their types are known. */
      readonly applied: AppliedAnnotation[];
    }
);

export interface Pass {
  readonly program: Program;
  /** Those that wait for the next declaration, which may come out of a macro. */
  annotations: Annotation[];
  /** A method that a `method_added` hook defines fires no hook itself. */
  inMethodAdded: boolean;
}

export interface Frame {
  readonly pass: Pass;
  readonly program: Program;
  /** The type whose body this is. */
  readonly type: DeclaredType;
  readonly parent: Step | undefined;
  readonly locals: Set<string>;
  readonly mode: Site["mode"];
  /** Given by a modifier before this node, or before the macro call that it came from. */
  readonly visibility: Visibility;
  /** The node that stands right after that modifier. */
  readonly modified?: Node;
  /** What encloses the node. Only a statement may declare, and only in a `block` may a macro be defined later. */
  readonly within: "statement" | "expression" | "block";
}
