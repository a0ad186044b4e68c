// Edits that change nothing but the look of generated code.
import type { Node } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/source.js";
import { indentEnd } from "../text/layout.js";
import type { Output } from "../text/output.js";
import type { Edit } from "./scene.js";

/** Marks the first and the last line of a definition, so that empty lines are put around it. */
export function definitionMarks(node: Node, { source, start, end }: Span, out: Output, edits: Edit[]): void {
  if (!/^(Def|Macro|(Class|Module|Enum|Lib)Def)$/.test(node.kind) || source.text.lastIndexOf("\n", end - 1) < start) return;
  edits.push(
    { start, end: start, write: () => void Object.assign(out.line, { opensDefinition: true }) },
    { start: end, end, write: () => void Object.assign(out.line, { closesDefinition: true }) },
  );
}

/** Undoes two oddities of pasted code: an `unless` spelt as `if ... else`, and a block's `end` on its last line. */
export function tidyingEdits(node: Node, { source: { text }, start, end }: Span, out: Output, edits: Edit[]): void {
  if (node.kind === "If" && node.thenBranch.kind === "Nop" && node.cond.span && text.startsWith("if ", start)) {
    const condEnd = node.cond.span.end;
    const [otherwise] = /^\s*\n\s*else(?=\n)/.exec(text.slice(condEnd, condEnd + 200)) ?? [];
    if (!otherwise) return;
    edits.push(
      { start, end: start + "if".length, write: () => out.write("unless") },
      { start: condEnd, end: condEnd + otherwise.length, write: () => {} },
    );
  } else if (node.kind === "Expressions" && node.keyword === "begin" && text.startsWith("begin\n", start)) {
    const last = end - "end".length;
    let opening = out.line;
    edits.push(
      { start, end: start, write: () => { opening = out.line; } },
      { start: last, end: last, write: () => out.freshLine(opening.indent) },
    );
  }
}

/** Where the comment lines directly above a node begin; the node's own start if there are none. */
export function commentsStart({ source: { text }, start }: Span): number {
  let first = start;
  for (let lineStart = text.lastIndexOf("\n", start) + 1; lineStart > 0 && indentEnd(text, lineStart) === first; ) {
    lineStart = lineStart < 2 ? 0 : text.lastIndexOf("\n", lineStart - 2) + 1;
    const code = indentEnd(text, lineStart);
    if (text[code] !== "#" || text[code + 1] === "{") break;
    first = code;
  }
  return first;
}
