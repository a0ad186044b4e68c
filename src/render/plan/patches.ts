// Macro code that is added at the end of a file, to change a constant where its value cannot simply be written.
import type { Constant } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { DeclaredType } from "../../program/types/type.js";
import { forEachChild } from "../../syntax/children.js";
import { nodesEqual } from "../../syntax/equal.js";
import type { HashEntry, Node } from "../../syntax/nodes.js";
import { print } from "../../syntax/print.js";

export interface Patch {
  /** The file at whose end it is written, and the type in whose body. */
  readonly file: string;
  readonly namespace: DeclaredType | undefined;
  readonly comment: string;
  readonly lines: readonly string[];
}

/** `change` is the code before the value, such as `::ALL <<`. `text` is the value, as named at the patch's place. */
export function changeLines(change: string, value: Node, text = print(value)): string[] {
  // Macro code would evaluate a name or a call, so those have to arrive as an argument.
  if (evaluatesToItself(value)) return [`{% ${change} ${text} %}`];
  return ["private macro __put(value)", `  {% ${change} value %}`, "end", `__put ${text}`];
}

/** The code that adds to a constant's first value what it has gained; none if it has changed in another way. */
export function additionLines(constant: Constant, initial: Node, live: Node): string[] {
  const target = fullName(constant);
  let lines: string[] = [];
  if (initial.kind === "ArrayLiteral" && live.kind === "ArrayLiteral") {
    const isExtended = initial.elements.every(
      (item, index) => index < live.elements.length && nodesEqual(item, live.elements[index]),
    );
    const added = isExtended ? live.elements.slice(initial.elements.length) : [];
    lines = added.flatMap((item) => changeLines(`${target} <<`, item));
  } else {
    const before = new Map(entriesOf(initial).map(({ key, value }) => [print(key), value]));
    for (const { key, value } of entriesOf(live)) {
      const old = before.get(print(key));
      if (!old || !nodesEqual(old, value)) lines.push(...changeLines(`${target}[${print(key)}] =`, value));
    }
    if (!entriesOf(live).every(({ key }) => evaluatesToItself(key))) return [];
  }
  return lines.some((line) => line.includes("\n")) ? [] : lines;
}

export function fullName({ namespace, name }: Constant): string {
  return `::${prefixOf(namespace)}${name}`;
}

export function prefixOf(namespace: DeclaredType | undefined): string {
  return namespace?.namespace && namespace.form !== "file" ? `${typeName(namespace, false)}::` : "";
}

function entriesOf(node: Node): readonly HashEntry[] {
  if (node.kind !== "NamedTupleLiteral") return node.kind === "HashLiteral" ? node.entries : [];
  return node.entries.map(({ key, value }) => ({ key: { kind: "SymbolLiteral", value: key }, value }));
}

function evaluatesToItself(node: Node): boolean {
  let result = /^(Nil|Bool|Number|Char|String|Symbol|Array|Tuple|Hash|NamedTuple)Literal$|^TypeNode$/.test(node.kind);
  forEachChild(node, (child) => {
    result &&= evaluatesToItself(child);
  });
  return result;
}
