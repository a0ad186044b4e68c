// Reads the nodes of a match.
import { SourceError } from "../../diagnostics/finding.js";
import type { Source, Span } from "../../source/source.js";

/** A node of the concrete tree: the index of its first cell. */
export type Part = number;

export class ConcreteTree {
  constructor(
    readonly source: Source,
    protected readonly cells: Int32Array,
    private readonly labels: readonly string[],
  ) {}

  label(part: Part): string {
    return this.labels[this.cells[part]];
  }

  start(part: Part): number {
    return this.cells[part + 1];
  }

  end(part: Part): number {
    return this.cells[part + 2];
  }

  text(part: Part): string {
    return this.source.text.slice(this.cells[part + 1], this.cells[part + 2]);
  }

  startsWith(part: Part, prefix: string): boolean {
    return this.source.text.startsWith(prefix, this.cells[part + 1]);
  }

  span(part: Part): Span {
    return { source: this.source, start: this.cells[part + 1], end: this.cells[part + 2] };
  }

  range(start: number, end: number): Span {
    return { source: this.source, start, end };
  }

  /** The keyword that the part starts with. */
  firstWord(part: Part): Span {
    const word = /\w*/y;
    word.lastIndex = this.start(part);
    word.test(this.source.text);
    return this.range(this.start(part), word.lastIndex);
  }

  /** The parts that were complete, and had no parent yet, when a match halted with `used` cells written. */
  roots(used: number): Part[] {
    const roots: Part[] = [];
    for (let part = used - 4; part >= 0; part = this.cells[part + 3] - 4) roots.push(part);
    return roots.reverse();
  }

  children(part: Part): Part[] {
    const { cells } = this;
    const first = cells[part + 3];
    let count = 0;
    for (let child = part - 4; child >= first; child = cells[child + 3] - 4) count++;
    const children = new Array<Part>(count);
    for (let child = part - 4; child >= first; child = cells[child + 3] - 4) children[--count] = child;
    return children;
  }

  /** The first child of a part that has children. */
  first(part: Part): Part {
    let child = part - 4;
    while (this.cells[child + 3] !== this.cells[part + 3]) child = this.cells[child + 3] - 4;
    return child;
  }

  /** The last child of a part that has children. */
  last(part: Part): Part {
    return part - 4;
  }

  isLeaf(part: Part): boolean {
    return this.cells[part + 3] === part;
  }

  /** The first of the parts that has the label. */
  find(parts: readonly Part[], label: string): Part | undefined {
    for (const part of parts) if (this.label(part) === label) return part;
    return undefined;
  }

  error(message: string, place: Part | Span | undefined): SourceError {
    return new SourceError("syntax-error", message, typeof place === "number" ? this.span(place) : place);
  }
}
