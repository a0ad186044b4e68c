// What stands at a place in a file, as far as its text and its tree tell.
import type { Place } from "../../api.js";
import { UsageError } from "../../diagnostics/finding.js";
import { HostError } from "../../host/host-error.js";
import { isInlineCode } from "../../render/plan/nodes.js";
import { offsetAt, writtenSpan } from "../../source/places.js";
import type { Source, Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { treeOf } from "../requires.js";
import type { Setup } from "../setup.js";
import { wordAt } from "./words.js";

export interface Spot {
  readonly source: Source;
  /** A place just after a name counts as its last character. */
  readonly offset: number;
  /** The nodes around it, outermost first. An ECR template has none. */
  readonly nodes: readonly Spanned[];
  /** The file is Crystal, with no syntax error. */
  readonly isParsed: boolean;
  /** The name that it lies in. */
  readonly word: Span | undefined;
  /** It is in a text that is parsed only once a macro has written it out. */
  readonly isInTemplate: boolean;
}

export type Spanned = Node & { readonly span: Span };

export function spotAt(setup: Setup, { file, line, column }: Place): Spot {
  const isSource = file.endsWith(".cr");
  const source = { file, text: textOfFile(setup, file, isSource) };
  const given = offsetAt(source, line, column) ?? source.text.length;
  const word = wordAt(source, given);
  const offset = word ? Math.min(given, word.end - 1) : given;
  const tree = isSource ? treeOf(setup, file) : undefined;
  const nodes: Spanned[] = [];
  // The body of a heredoc lies outside the spans of the nodes that hold it, so no node is passed over.
  if (tree) walk(tree, (node) => void (holds(node.span, offset) && nodes.push(node as Spanned)));
  const isInTemplate = !isSource || nodes.at(-1)?.kind === "MacroLiteral";
  return { source, offset, nodes, word, isParsed: tree !== undefined, isInTemplate };
}

export function holds(span: Span | undefined, offset: number): span is Span {
  return span !== undefined && span.start <= offset && offset < span.end;
}

/** Whether the text of `span` was written at an offset of a file, through any number of expansions. */
export function isWrittenAt(span: Span | undefined, file: string, offset: number): boolean {
  const written = span && writtenSpan(span);
  return written?.source.file === file && holds(written, offset);
}

/** In the body of a macro, or in inline macro code. */
export function isInMacroCode({ nodes }: Spot): boolean {
  return nodes.some((node) => node.kind === "Macro" || isInlineCode(node));
}

function textOfFile({ host }: Setup, file: string, isSource: boolean): string {
  try {
    return isSource ? host.readSource(file) : host.readFile(file);
  } catch (error) {
    throw error instanceof HostError ? new UsageError(error.message) : error;
  }
}
