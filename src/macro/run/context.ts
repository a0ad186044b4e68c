// What the macro interpreter is given, and what it gives back.

import type { Finding } from "../../diagnostics/finding.js";
import type { Surroundings } from "../../host/surroundings.js";
import type { Journalled } from "../../journal.js";
import type { Mark, Region } from "../../source/source.js";
import type {
  ArrayLiteral,
  HashEntry,
  HashLiteral,
  NamedTupleEntry,
  NamedTupleLiteral,
  Node,
  TupleLiteral,
} from "../../syntax/nodes.js";
import type { MethodGroup } from "./method-table.js";
import type { Names, Types } from "./reflection.js";
import type { Visits } from "./visits.js";

/** As much of a program as a macro works with, apart from its names and types. */
export interface MacroProgram extends Surroundings {
  /** Instance variables are known only once `declaring` is over. */
  readonly phase: "declaring" | "typing";
  readonly counters: { freshVariable: number };
  /** Holds the journal of changes. */
  readonly types: Journalled;
  readonly findings: Finding[];
  /** What macro code printed. */
  readonly output: string[];
  /** Present while coverage is measured: what each run has visited, other than those for display. */
  readonly visits?: Visits[] | undefined;
}

export interface MacroContext {
  readonly program: MacroProgram;
  readonly names: Names;
  readonly types: Types;
  /** Macro methods beside the language's own, which they come before. */
  readonly addedMethods: readonly MethodGroup[];
  /**
   * Set when the expansion is for display only. Nothing is then printed, warned of or run, and each change to a
   * collection pushes its undoing here; the caller runs these, last first, when it is done with the method.
   */
  readonly undo: (() => void)[] | undefined;
}

export interface MacroOutput {
  readonly text: string;
  readonly marks: readonly Mark[];
  readonly regions?: readonly Region[] | undefined;
  /** The macro's parameters, as bound. */
  readonly bindings: ReadonlyMap<string, Node>;
  /** `skip_file` was called; `text` is what came before it. */
  readonly skippedFile: boolean;
  readonly changes: readonly CollectionChange[] | undefined;
}

export type Collection = ArrayLiteral | TupleLiteral | HashLiteral | NamedTupleLiteral;

export type CollectionItem = Node | HashEntry | NamedTupleEntry;

/** One change made in place: at `index`, `added` took the place of the `removed` items. Only `clear` adds none. */
export interface CollectionChange {
  readonly collection: Collection;
  readonly index: number;
  readonly removed: readonly CollectionItem[];
  readonly added: CollectionItem | undefined;
}
