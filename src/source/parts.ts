// Makes the spans that belong to no node, such as a key's, so that an edit of their source can move them too.
import type { Offsets } from "./measures.js";
import type { Source, Span } from "./source.js";

/** A range in or beside `anchor`, which is the span of a node. Equal ones are one object. */
export function partNear(anchor: Span, start: number, end: number): Span {
  const { source } = anchor;
  source.parts ??= new Map();
  const parts = source.parts.get(anchor) ?? [];
  const known = parts.find((part) => part.start === start && part.end === end);
  if (known) return known;
  const part = { source, start, end };
  source.parts.set(anchor, [...parts, part]);
  return part;
}

/** Moves each part with its anchor, and gives those whose text, or the character after it, is then another. */
export function moveParts(source: Source, later: Source, moves: ReadonlyMap<Span, Span>): Offsets[] {
  const broken: Offsets[] = [];
  for (const [anchor, parts] of source.parts ?? []) {
    const shift = (moves.get(anchor)?.start ?? Number.NaN) - anchor.start;
    if (Number.isNaN(shift)) source.parts?.delete(anchor);
    for (const part of Number.isNaN(shift) ? [] : parts) {
      const { start, end } = part;
      Object.assign(part, { start: start + shift, end: end + shift });
      if (source.text.slice(start, end + 1) !== later.text.slice(part.start, part.end + 1)) broken.push({ start, end });
    }
  }
  return broken;
}
