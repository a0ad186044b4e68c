// The place of a node as macro code sees it, which is less exact than the place that an error shows.

import { dirname } from "../../paths.js";
import { noteMeasure } from "../../source/measures.js";
import { lineColumn, type Position, visibleSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { MagicConstant, Node } from "../../syntax/nodes.js";
import { int32, string } from "./nodes.js";

export function fileOf({ source }: Span): string {
  return source.writtenAs ?? source.file;
}

export function startOf(span: Span): Position {
  noteMeasure(span.source, 0, span.start);
  return lineColumn(span.source, span.start);
}

/** The position of the last character. */
export function endOf(span: Span): Position {
  noteMeasure(span.source, 0, span.end);
  const { line, column } = lineColumn(span.source, span.end);
  return column > 1 ? { line, column: column - 1 } : lineColumn(span.source, Math.max(span.start, span.end - 1));
}

/** What a default such as `__LINE__` gives for a call at `call`. */
export function magicValue({ name }: MagicConstant, call: Span | undefined): Node {
  const span = visibleSpan(call);
  if (name === "__LINE__") return int32(span ? startOf(span).line : 0);
  if (name === "__END_LINE__") return int32(span ? endOf(span).line : 0);
  if (!span) return string("?");
  return string(name === "__FILE__" ? fileOf(span) : dirname(fileOf(span)));
}
