// What all nodes have in common.
import type { Span } from "../../source/source.js";

export interface NodeOf<Kind extends string> {
  /** What the macro method `class_name` gives. */
  readonly kind: Kind;
  /** Absent on values that macro code computes. */
  readonly span?: Span;
  /** On such a value: the written node or the reflected declaration that it was made from. Only errors use it. */
  readonly origin?: { readonly span: Span; readonly reflected: boolean } | undefined;
}

export interface NamedNodeOf<Kind extends string> extends NodeOf<Kind> {
  readonly nameSpan?: Span;
}

export type Visibility = "public" | "protected" | "private";
