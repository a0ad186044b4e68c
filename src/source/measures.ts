// Remembers which distances in a file have gone into generated text, and tells whether an edit changes one.
import { lineColumn } from "./places.js";
import type { Source, Span } from "./source.js";

/** A range of the text before an edit. */
export type Offsets = Pick<Span, "start" | "end">;

/** Some text depends on the number of lines between two offsets. From 0, it may depend on the column of `to` too. */
export function noteMeasure(source: Source, from: number, to: number): void {
  if (source.origin) return;
  source.measures ??= new Map();
  const starts = source.measures.get(to);
  if (!starts) source.measures.set(to, [from]);
  else if (!starts.includes(from)) starts.push(from);
}

/** The shortest range of `before` that has to be replaced to make `after`. */
export function editedRange(before: string, after: string): Offsets {
  const shared = Math.min(before.length, after.length);
  let [start, kept] = [0, 0];
  while (start < shared && before[start] === after[start]) start++;
  while (start + kept < shared && before[before.length - kept - 1] === after[after.length - kept - 1]) kept++;
  return { start, end: before.length - kept };
}

/** Moves the measures to their places in `later`, and gives those that do not hold there. `moves` pairs their spans. */
export function moveMeasures(source: Source, later: Source, moves: ReadonlyMap<Span, Span>): Offsets[] {
  const { measures } = source;
  if (!measures) return [];
  const moved = moverOf(source.text, later.text, moves);
  const sizeOf = (text: Source, from: number, to: number): string => {
    const { line, column } = lineColumn(text, to);
    return from === 0 ? `${line}:${column}` : String(line - lineColumn(text, from).line);
  };
  const broken: Offsets[] = [];
  source.measures = undefined;
  for (const [end, starts] of measures)
    for (const start of starts) {
      const [from, to] = [start && moved(start), moved(end)];
      if (from <= to && sizeOf(source, start, end) === sizeOf(later, from, to)) noteMeasure(source, from, to);
      else broken.push({ start, end });
    }
  return broken;
}

/** It gives NaN for an offset whose new place cannot be told. */
function moverOf(before: string, after: string, moves: ReadonlyMap<Span, Span>): (offset: number) => number {
  const { start, end } = editedRange(before, after);
  const places = new Map<number, number>();
  const add = (offset: number, place: number): void => {
    if (offset >= start && offset <= end)
      places.set(offset, (places.get(offset) ?? place) === place ? place : Number.NaN);
  };
  for (const [span, later] of moves) {
    add(span.start, later.start);
    add(span.end - 1, later.end - 1);
    add(span.end, later.end);
  }
  return (offset) =>
    offset < start ? offset : offset > end ? offset + after.length - before.length : (places.get(offset) ?? Number.NaN);
}
