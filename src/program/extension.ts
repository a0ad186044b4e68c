// The hooks that the core offers to a preview.
import type { MethodGroup } from "../macro/methods/table.js";

export interface Extension {
  readonly name: string;
  /** Macro methods that it adds. One that has the name of a built-in method takes its place. */
  readonly macroMethods?: readonly MethodGroup[];
}
