// Works out, from the tree, how deep each line of a text belongs and which lines lie inside strings and heredocs.

import type { Source, Span } from "../../source/source.js";
import { forEachChild, someNode } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { isInlineCode, textOf } from "../plan/nodes.js";
import { isClosing } from "./output.js";

/** A range of a source, and the statements in it. */
export interface CodeRange {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly nodes: readonly Node[];
}

export interface Heredoc {
  readonly node: Node;
  /** The `<<-NAME`. */
  readonly opening: Span;
  /** From the first line of text through the terminator. */
  readonly body: Span;
}

/** The source of a pattern for a run of location pragmas. */
export const PRAGMAS = '(?:#<loc:(?:"(?:[^"\\\\\\n]|\\\\.)*")?[^>\\n"]*>)+';

const LEADING_PRAGMAS = new RegExp(`^${PRAGMAS}\\s*`);

export class Layout {
  readonly heredocs: Heredoc[] = [];
  readonly #starts: number[];
  /** For each line, the line on which the innermost construct around it began; -1 for none. */
  readonly #openedAt: number[];
  readonly #verbatim: boolean[];
  /** For a line of unexpanded macro code, the first and the last line of that code. */
  readonly #follows = new Map<number, { readonly first: number; readonly last: number }>();
  readonly #indents: (string | undefined)[] = [];
  readonly #text: string;
  readonly #mayHaveHeredoc: boolean;

  /** `isUnwrapped` tells the `begin`s that are not printed, and so do not indent. */
  constructor(
    range: CodeRange,
    private readonly isUnwrapped: (node: Node) => boolean,
  ) {
    const { text } = range.source;
    this.#text = text;
    this.#starts = lineStarts(range);
    this.#openedAt = this.#starts.map(() => -1);
    this.#verbatim = this.#starts.map(() => false);
    this.#mayHaveHeredoc = text.slice(range.start, range.end).includes("<<-");
    for (const node of range.nodes) this.#visit(node, -1);
  }

  /** The index of the line that holds an offset. */
  lineAt(offset: number): number {
    let low = 0;
    let high = this.#starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.#starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low;
  }

  isVerbatim(line: number): boolean {
    return this.#verbatim[line];
  }

  /** The indent that the line's place in the tree calls for, relative to the first line's. */
  indentOf(line: number): string {
    this.#indents[line] ??= this.#workOutIndent(line);
    return this.#indents[line];
  }

  #workOutIndent(line: number): string {
    const code = this.#follows.get(line);
    if (code)
      return (
        this.indentOf(code.first) + " ".repeat(Math.max(0, this.#writtenIndent(line) - this.#writtenIndent(code.last)))
      );
    const opener = this.#openedAt[line];
    if (opener < 0 || line === 0) return "";
    const first = this.#starts[line] + this.#writtenIndent(line);
    return isClosing(this.#text.slice(first, lineEnd(this.#text, first)).replace(LEADING_PRAGMAS, ""))
      ? this.indentOf(opener)
      : `${this.indentOf(opener)}  `;
  }

  #writtenIndent(line: number): number {
    return indentEnd(this.#text, this.#starts[line]) - this.#starts[line];
  }

  #visit(node: Node, openedAt: number, blockOpener?: number): void {
    const { span } = node;
    if (span && "heredoc" in node && node.heredoc) {
      this.heredocs.push({ node, opening: span, body: node.heredoc });
      return;
    }
    const first = span ? this.lineAt(span.start) : 0;
    const last = span ? this.lineAt(span.end - 1) : this.#starts.length;
    if (first >= last && !this.#mayHaveHeredoc) return;
    if (span && first < last && isText(node)) return void this.#verbatim.fill(true, first + 1, last + 1);
    if (span && first < last && (node.kind === "Macro" || isInlineCode(node))) {
      this.#keepShape(node, first, last);
      return;
    }

    let opener = openedAt;
    if (span && first < last && this.#indentsItsLines(node)) {
      opener = blockOpener ?? first;
      if (opener !== openedAt) this.#openedAt.fill(opener, first + 1, last + 1);
    }
    if (node.kind === "Call" && node.obj && node.nameSpan) {
      // The arguments and the block of a link in a chain hang from the line that the link is on.
      this.#visit(node.obj, opener);
      const nameLine = this.lineAt(node.nameSpan.start);
      if (nameLine > first && nameLine < last && /\w/.test(node.name)) {
        opener = nameLine;
        this.#openedAt.fill(opener, nameLine + 1, last + 1);
      }
    }
    forEachChild(node, (child) => {
      if (node.kind === "Call" && node.nameSpan && child === node.obj) return;
      this.#visit(child, opener, child.kind === "Block" && opener >= 0 ? opener : undefined);
    });
  }

  #indentsItsLines(node: Node): boolean {
    if (node.kind === "Expressions") return node.keyword !== undefined && !this.isUnwrapped(node);
    return node.kind !== "ExceptionHandler" || !node.implicit;
  }

  /** A template is text, with no tree to go by. It moves as a whole, unless a string in it may span lines. */
  #keepShape(node: Node, first: number, last: number): void {
    if (someNode(node, hasQuotedBreak)) this.#verbatim.fill(true, first + 1, last + 1);
    for (let line = first + 1; line <= last; line++) this.#follows.set(line, { first, last });
  }
}

export function lineEnd(text: string, offset: number): number {
  const found = text.indexOf("\n", offset);
  return found < 0 ? text.length : found;
}

/** The offset after the spaces and tabs at `offset`. */
export function indentEnd(text: string, offset: number): number {
  let at = offset;
  while (text[at] === " " || text[at] === "\t") at++;
  return at;
}

/** A literal in which white space counts. */
export function isText(node: Node): boolean {
  if (node.kind === "Call") return node.name === "`";
  return TEXTS.has(node.kind);
}

function hasQuotedBreak(node: Node): boolean {
  if (node.kind === "MacroLiteral") return node.hasQuotedBreak === true;
  return isText(node) && (("heredoc" in node && node.heredoc !== undefined) || textOf(node).includes("\n"));
}

const TEXTS: ReadonlySet<string> = new Set([
  "StringLiteral",
  "StringInterpolation",
  "RegexLiteral",
  "SymbolLiteral",
  "CharLiteral",
]);

function lineStarts({ source: { text }, start, end }: CodeRange): number[] {
  const starts = [start];
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}
