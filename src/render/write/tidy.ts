// Edits that change nothing but the look of generated code. Most undo an oddity of the compiler's printed form.

import { markOf, stepBack } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Call, Expressions, If, Node, NodeKind } from "../../syntax/nodes.js";
import { lastMarkFrom } from "../../syntax/print/lines.js";
import { textOf } from "../plan/nodes.js";
import { type CodeRange, indentEnd, isText, lineEnd, PRAGMAS } from "../text/layout.js";
import type { Output } from "../text/output.js";
import { type Edit, insertion, removal } from "./context.js";
import { isOperator } from "./slots.js";

const DEFINITIONS: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "Def",
  "Macro",
  "ClassDef",
  "ModuleDef",
  "EnumDef",
  "LibDef",
]);

/** Marks the first and the last line of a definition, so that empty lines are put around it. */
export function definitionMarks(node: Node, { source, start, end }: Span, out: Output): Edit[] {
  if (node.kind === "Annotation") {
    const closing = insertion(end, () => out.mark("annotates"));
    return source.origin ? [insertion(start, () => out.mark("opensDefinition")), closing] : [closing];
  }
  if (!source.origin) return [];
  if (!DEFINITIONS.has(node.kind) || !textOf(node).includes("\n")) return [];
  return [insertion(start, () => out.mark("opensDefinition")), insertion(end, () => out.mark("closesDefinition"))];
}

export function tidyingEdits(node: Node, span: Span, out: Output): Edit[] {
  if (node.kind === "If") return unlessEdits(node, span, out);
  if (node.kind === "Call") return shorthandEdits(node, out);
  if (node.kind !== "Expressions" || !node.keyword) return [];
  return [...spareBracketEdits(node, span), ...keywordLineEdits(node, span, out)];
}

/** Brings back the comments that stood above a statement before a macro pasted it. */
export function pastedCommentEdits(span: Span, out: Output): Edit[] {
  let written: Span | undefined = span;
  while (written?.source.origin) {
    const mark = lastMarkFrom(written.source.origin.marks, written.start);
    written = mark?.kind === "pasted" && mark.start === written.start ? stepBack(written) : undefined;
  }
  const comments = written?.source.text.slice(commentsStart(written), written.start);
  if (!comments || commentsStart(span) < span.start) return [];
  const write = (): void => {
    for (const comment of out.atLineStart ? comments.split("\n").slice(0, -1) : []) {
      out.write(comment);
      out.breakLine(out.line.indent);
    }
  };
  return [insertion(span.start, write)];
}

/** Takes out the location pragmas that a template engine wrote. */
export function pragmaEdits({ source, start, end, nodes }: CodeRange): Edit[] {
  const text = source.text.slice(start, end);
  if (!text.includes("#<loc:")) return [];
  const inLiteral = new Uint8Array(text.length);
  for (const root of nodes) {
    walk(root, (node) => {
      const range = ("heredoc" in node && node.heredoc) || (isText(node) && node.span);
      if (range) inLiteral.fill(1, range.start - start, range.end - start);
      return !range;
    });
  }
  const pattern = new RegExp(`(?<=\\()${PRAGMAS} *| +(?=\\)#<loc:pop>)|${PRAGMAS}`, "g");
  return [...text.matchAll(pattern)]
    .filter(({ index }) => !inLiteral[index])
    .map(({ 0: found, index }) => removal(start + index, start + index + found.length));
}

/** Where the comment lines directly above a node begin; the node's own start if there are none. */
export function commentsStart({ source: { text }, start }: Span): number {
  let lineStart = start;
  while (text[lineStart - 1] === " " || text[lineStart - 1] === "\t") lineStart--;
  let first = start;
  while (text[lineStart - 1] === "\n") {
    lineStart = lineStart < 2 ? 0 : text.lastIndexOf("\n", lineStart - 2) + 1;
    const code = indentEnd(text, lineStart);
    // A line that could be the end of a string or carry code is not taken for a comment.
    if (!/^#(?!\{|<loc:)/.test(text.slice(code, code + 6))) break;
    if (text.slice(code, lineEnd(text, code)).split('"').length % 2 === 0) break;
    first = code;
  }
  return first;
}

/** A pasted `unless` arrives as an `if` with an empty first branch. */
function unlessEdits({ cond, thenBranch, elseBranch }: If, { source: { text }, start }: Span, out: Output): Edit[] {
  if (thenBranch.kind !== "Nop" || elseBranch.kind === "Nop" || !cond.span || !text.startsWith("if ", start)) return [];
  const { end } = cond.span;
  const [otherwise] = /^\s*\n\s*else(?=\n)/.exec(text.slice(end, end + 200)) ?? [];
  if (!otherwise) return [];
  return [{ start, end: start + "if".length, write: () => out.write("unless") }, removal(end, end + otherwise.length)];
}

/** The printed form of `fetch(1).size` has brackets around `fetch(1)`. */
function spareBracketEdits({ keyword, expressions }: Expressions, span: Span): Edit[] {
  const { source, start, end } = span;
  const [inner] = expressions;
  if (keyword !== "paren" || expressions.length !== 1 || inner.kind !== "Call") return [];
  const isSelfContained = inner.hasParentheses && !inner.block && !isOperator(inner) && !inner.name.endsWith("=");
  const fillsThem = inner.span?.start === start + 1 && inner.span.end === end - 1;
  const isSpare = isSelfContained && fillsThem && " \n([".includes(source.text[start - 1] ?? " ");
  return isSpare && markOf(span)?.kind === "pasted" ? [removal(start, start + 1), removal(end - 1, end)] : [];
}

/** A pasted `map(&.a.b)` arrives as `map do |__arg0| __arg0.a.b end`. */
function shorthandEdits({ block, hasParentheses, args, namedArgs }: Call, out: Output): Edit[] {
  const parameter = block?.args.length === 1 ? block.args[0].name : "";
  if (!parameter.startsWith("__arg") || !block?.span || !block.body.span) return [];
  let root = block.body;
  while (root.kind === "Call" && root.obj && !isOperator(root) && !root.name.endsWith("=")) root = root.obj;
  const { source, start, end } = block.span;
  const opening = `do |${parameter}| ${parameter}`;
  const hasArguments = args.length > 0 || namedArgs !== undefined;
  const closesArguments = hasParentheses && source.text.startsWith(") ", start - 2);
  const isPlain =
    root.kind === "Var" && source.text.startsWith(`${opening}.`, start) && block.body.span.end === end - " end".length;
  if (!isPlain || textOf(block.body).includes(parameter, 1) || (hasParentheses ? !closesArguments : hasArguments))
    return [];
  const sign = !hasParentheses ? "(&" : hasArguments ? ", &" : "&";
  return [
    { start: start - (hasParentheses ? 2 : 1), end: start + opening.length, write: () => out.write(sign) },
    { start: block.body.span.end, end, write: () => out.write(")") },
  ];
}

/** Gives the brackets, or the `begin` and `end`, around several lines a line each. */
function keywordLineEdits(node: Expressions, { start, end }: Span, out: Output): Edit[] {
  const text = textOf(node);
  if (node.keyword === "begin" ? !text.startsWith("begin\n") : node.expressions.length < 2 || !text.includes("\n"))
    return [];
  let indent = "";
  const open = (after: string): void => {
    ({ indent } = out.line);
    if (node.keyword === "paren" && after.trim() !== "") out.freshLine(`${indent}  `);
  };
  const [opening, closing] = node.keyword === "begin" ? ["begin", "end"] : ["(", ")"];
  return [insertion(start + opening.length, open), insertion(end - closing.length, () => out.freshLine(indent))];
}
