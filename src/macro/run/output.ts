// Collects a macro's text, with marks that say where each piece of it was written.

import type { Mark, Region, Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { printMarked } from "../../syntax/print.js";
import { LIMITS, tooMuchOutput } from "../faults/limits.js";

export class Output {
  text = "";
  readonly marks: Mark[] = [];
  regions: Region[] | undefined;
  /** Marks within the text of identifiers that `splat` and `run` made, counted from its start. */
  private carried: WeakMap<Node, readonly Mark[]> | undefined;

  write(text: string, kind: Mark["kind"], span: Span | undefined): void {
    const start = this.text.length;
    if (span && text) this.marks.push({ kind, start, end: start + text.length, span });
    this.append(text);
  }

  /** Writes the value of the `{{ }}` at `tag`. */
  paste(value: Node, tag: Span | undefined, isYielded: boolean): void {
    const before = isYielded && value.kind !== "Nop" ? "begin\n" : "";
    const after = before && " end";
    const start = this.text.length;
    const { marks } = this;
    const first = marks.length;
    const outer = tag && (before || !value.span) ? computedMark(start, tag, value) : undefined;
    if (outer) marks.push(outer);
    const text = before + printMarked(value, start + before.length, marks) + after;
    if (!text) {
      marks.length = first;
      this.addRegion("blank", start, value.origin?.span ?? tag);
    } else if (outer) outer.end += text.length;
    else if (value.span) {
      const mark: Mark = { kind: "pasted", start, end: start + text.length, span: value.span, tag };
      marks[first] = value.kind === "MetaVar" ? { ...mark, reflected: true } : mark;
    }
    this.addMarks(this.carried?.get(value));
    this.append(text);
  }

  /** Notes what the text from `start` on was written for. */
  addRegion(kind: Region["kind"], start: number, span: Span | undefined): void {
    const end = this.text.length;
    if (!span || (kind === "round" && start === end)) return;
    this.regions ??= [];
    if (this.regions.length < LIMITS.outputPieces) this.regions.push({ kind, start, end, span });
  }

  /** Writes macro code as it stands, for `verbatim`. */
  quote(node: Node): void {
    const marks: Mark[] = [];
    const text = printTraced(node, 0, marks);
    const isCopy = node.kind === "MacroLiteral" && text === node.value;
    this.addMarks(isCopy ? marks.map(({ start, end, span }) => ({ kind: "template", start, end, span })) : marks);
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
  for (let index = first; index < marks.length; index++) {
    marks[index] = { ...marks[index], kind: "computed", from: marks[index].span };
  }
  if (node.origin && marks.length === first && text) {
    marks.push({ ...computedMark(offset, node.origin.span, node), end: offset + text.length });
  }
  return text;
}

function computedMark(start: number, span: Span, { origin }: Node): Mark & { end: number } {
  return { kind: "computed", start, end: start, span, from: origin?.span, reflected: origin?.reflected };
}
