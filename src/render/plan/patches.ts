// Macro code that is added at the end of a file, to change a constant where its value cannot simply be written.
import type { Constant } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType } from "../../program/types/type.js";
import type { Node } from "../../syntax/nodes.js";

export interface Patch {
  /** The file at whose end it is written, and the type in whose body. */
  readonly file: string;
  readonly namespace: DeclaredType | undefined;
  readonly comment: string;
  readonly lines: readonly string[];
}

/** `change` is the code before the value, such as `::ALL[0] =`. `text` is the value, as named at the patch's place. */
export function changeLines(change: string, value: Node, text: string): string[] {
  return value.kind === "TypeNode"
    ? macroCodeLines(`${change} ${text}`, [])
    : macroCodeLines(`${change} value1`, [text]);
}

/** Runs macro code in which `value1` and so on are the `passed` nodes, which it would evaluate if they stood in it. */
export function macroCodeLines(code: string, passed: readonly string[]): string[] {
  if (passed.length === 0) return [`{% ${code} %}`];
  const parameters = passed.map((_, index) => `value${index + 1}`).join(", ");
  return [`private macro __put(${parameters})`, `  {% ${code} %}`, "end", ...`__put(${passed.join(", ")})`.split("\n")];
}

export function fullName({ namespace, name }: Constant): string {
  return `::${prefixOf(namespace)}${name}`;
}

export function prefixOf(namespace: DeclaredType | undefined): string {
  return namespace?.namespace && namespace.form !== "file" ? `${typeName(namespace, false)}::` : "";
}
