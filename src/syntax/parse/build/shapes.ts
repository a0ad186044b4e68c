// Makes the nodes that several kinds of syntax give.

import type { Span } from "../../../source/source.js";
import type { Node, Path } from "../../nodes.js";

export { type Arguments, callNode, positional } from "../../make-call.js";

export function nop(): Node {
  return { kind: "Nop" };
}

export function globalPath(name: string, span: Span): Path {
  return { kind: "Path", span, names: [name], global: true };
}

/** No statement is a `Nop`, and one stands for itself. */
export function sequenceOf(expressions: Node[]): Node {
  if (expressions.length === 0) return nop();
  if (expressions.length === 1) return expressions[0];
  return { kind: "Expressions", span: cover(expressions[0], expressions[expressions.length - 1]), expressions };
}

/** From the start of one node to the end of another. */
export function cover(first: Node, last: Node): Span | undefined {
  if (!first.span || !last.span) return first.span ?? last.span;
  return { source: first.span.source, start: first.span.start, end: last.span.end };
}
