// Collects a macro's text, with marks that say where each piece of it was written.

import type { Mark, Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { printMarked } from "../../syntax/print.js";
import { LIMITS, tooMuchOutput } from "../faults/limits.js";

export class Output {
  text = "";
  readonly marks: Mark[] = [];
  /** Marks within the text of identifiers that `splat` and `run` made, counted from its start. */
  private carried: WeakMap<Node, readonly Mark[]> | undefined;

  write(text: string, kind: Mark["kind"], span: Span | undefined): void {
    const start = this.text.length;
    if (span && text) this.marks.push({ kind, start, end: start + text.length, span });
    this.append(text);
  }

  /** Writes the value of the `{{ }}` at `tag`, between `before` and `after`. */
  paste(value: Node, tag: Span | undefined, before = "", after = ""): void {
    const start = this.text.length;
    const outer =
      tag && (before || !value.span) ? { kind: "computed" as const, start, end: start, span: tag } : undefined;
    if (outer) this.marks.push(outer);
    const text = before + printMarked(value, start + before.length, this.marks) + after;
    if (outer && text) outer.end += text.length;
    else if (outer) this.marks.length = this.marks.lastIndexOf(outer);
    this.addMarks(this.carried?.get(value));
    this.append(text);
  }

  /** Writes macro code as it stands, for `verbatim`. */
  quote(node: Node): void {
    const marks: Mark[] = [];
    const text = printTraced(node, 0, marks);
    const isCopy = node.kind === "MacroLiteral" && text === node.value;
    this.addMarks(isCopy ? marks.map((mark) => ({ ...mark, kind: "template" })) : marks);
    this.append(text);
  }

  /** Remembers where the pieces of an identifier's text were written, in case it is pasted unchanged. */
  carry(identifier: Node, marks: readonly Mark[] | undefined): Node {
    if (!marks?.length) return identifier;
    this.carried ??= new WeakMap();
    this.carried.set(identifier, marks);
    return identifier;
  }

  private addMarks(marks: readonly Mark[] | undefined): void {
    const offset = this.text.length;
    for (const mark of marks ?? []) this.marks.push({ ...mark, start: mark.start + offset, end: mark.end + offset });
  }

  private append(text: string): void {
    this.text += text;
    if (this.text.length > LIMITS.output || this.marks.length > LIMITS.outputPieces) throw tooMuchOutput();
  }
}

/**
 * Prints a node whose place the compiler forgets. Its marks are `computed`: they lead errors back to where it was
 * written, but `line_number` and `__LINE__` do not follow them.
 */
export function printTraced(node: Node, offset: number, marks: Mark[]): string {
  const first = marks.length;
  const text = printMarked(node, offset, marks);
  for (let index = first; index < marks.length; index++) marks[index] = { ...marks[index], kind: "computed" };
  return text;
}
