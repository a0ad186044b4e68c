// The hooks that the core offers to a preview.
import type { MethodGroup } from "../../macro/run/method-table.js";
import type { Span } from "../../source/source.js";
import type { Annotation, Node } from "../../syntax/nodes.js";
import type { Dialect } from "../../syntax/parse.js";
import type { DeclaredType } from "../types/type.js";
import type { NameScope } from "./names.js";
import type { Program } from "./program.js";

export interface Extension {
  readonly name: string;
  /** Parses in place of Crystal's own grammar. Those that are on together share one. */
  readonly dialect?: Dialect;
  /** Gives the type of an annotation that Crystal would refuse. It may throw a `SourceError`. */
  annotationType?(scope: NameScope, node: Annotation): DeclaredType | undefined;
  /** Runs after the `finished` hooks, before any method is expanded. */
  afterDeclarations?(program: Program): void;
  /** Macro methods that it adds. One that has the name of a built-in method takes its place. */
  readonly macroMethods?: readonly MethodGroup[];
  /** The calls in macro code that only its methods could answer. */
  readonly reliedOnAt?: ReadonlySet<Span | undefined>;
  /** The changes to make to a node's text, as the expanded source is written. */
  edit?(node: Node): readonly TextEdit[];
}

/** Replaces a range of the node's source with text of one line. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function dialectOf({ extensions }: Pick<Program, "extensions">): Dialect | undefined {
  return extensions.find(({ dialect }) => dialect)?.dialect;
}
