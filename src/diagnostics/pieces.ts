// Finds the pieces of a generated text that macro code put in, as against those of the template.
import type { Mark, Region, Span } from "../source/source.js";

/** The outermost pieces that overlap `span`, in order. */
export function piecesIn({ source, start, end }: Span): Mark[] {
  const pieces: Mark[] = [];
  for (const mark of source.origin?.marks ?? []) {
    if (mark.start >= end) break;
    if (mark.kind !== "template" && mark.end > start && mark.start >= (pieces.at(-1)?.end ?? 0)) pieces.push(mark);
  }
  return pieces;
}

/** What the text of `span` was pasted or computed from. The pieces that hold all of it come first, innermost first. */
export function inputsOf({ source, start, end }: Span): Span[] {
  const around: Span[] = [];
  const within: Span[] = [];
  let covered = 0;
  for (const mark of source.origin?.marks ?? []) {
    if (mark.start >= end) break;
    const input = mark.kind === "pasted" ? mark.span : mark.from;
    if (!input || mark.end <= start) continue;
    if (mark.start <= start && mark.end >= end) around.unshift(input);
    else if (mark.start >= covered) {
      within.push(input);
      covered = mark.end;
    }
  }
  return [...around, ...within];
}

/** The rounds of `{% for %}` that wrote the start of `span`, innermost first. */
export function roundsAround({ source, start }: Span): Region[] {
  const regions = source.origin?.regions ?? [];
  return regions.filter((region) => region.kind === "round" && region.start <= start && start < region.end);
}

/** The `{{ }}` that gave a piece. */
export function tagOf(piece: Mark): Span {
  return piece.tag ?? piece.span;
}

/** Whether `input` was written in the call that generated the text of `generated`. */
export function isArgumentFor(generated: Span, input: Span): boolean {
  const call = generated.source.origin?.wholeCall;
  return call !== undefined && liesIn(input, call);
}

export function liesIn(inner: Span, outer: Span | undefined): boolean {
  return inner.source === outer?.source && inner.start >= outer.start && inner.end <= outer.end;
}
