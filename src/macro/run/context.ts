// What the macro interpreter is given, and what it gives back.

import type { Program } from "../../program/model/program.js";
import type { Method } from "../../program/types/members.js";
import type { Type, TypeArgument } from "../../program/types/type.js";
import type { Mark } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";

export interface MacroContext {
  readonly program: Program;
  /** Its instance type is `@type`. */
  readonly scope: Type;
  /** Where the names of types and constants are looked up. */
  readonly lookup: Type;
  readonly freeVars: ReadonlyMap<string, TypeArgument> | undefined;
  /** The method being expanded, for `@def`. */
  readonly method: Method | undefined;
  /**
   * Set when the expansion is for display only. Nothing is then printed, warned of or run, and each change to a
   * collection pushes its undoing here; the caller runs these, last first, when it is done with the method.
   */
  readonly undo: (() => void)[] | undefined;
}

export interface MacroOutput {
  readonly text: string;
  readonly marks: readonly Mark[];
  /** The macro's parameters, as bound. */
  readonly bindings: ReadonlyMap<string, Node>;
  /** `skip_file` was called; `text` is what came before it. */
  readonly skippedFile: boolean;
}
