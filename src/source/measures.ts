// Remembers which distances in a file have gone into generated text, and tells whether an edit changes one.
import type { Source } from "./source.js";

/** What an edit has replaced, in offsets of the text before it. */
export interface EditedRange {
  readonly start: number;
  readonly end: number;
}

/** Some text depends on the number of lines between two offsets. From 0, it may depend on the column of `to` too. */
export function noteMeasure(source: Source, from: number, to: number): void {
  if (source.origin) return;
  source.measures ??= new Map();
  if (from < (source.measures.get(to) ?? Infinity)) source.measures.set(to, from);
}

/** The shortest range of `before` that has to be replaced to make `after`. */
export function editedRange(before: string, after: string): EditedRange {
  const shared = Math.min(before.length, after.length);
  let [start, kept] = [0, 0];
  while (start < shared && before[start] === after[start]) start++;
  while (start + kept < shared && before[before.length - kept - 1] === after[after.length - kept - 1]) kept++;
  return { start, end: before.length - kept };
}

/**
 * Moves the measures to their places in `text`, and says whether all still hold. Those within the ranges that are
 * `redone` will be taken again, if they are needed.
 */
export function moveMeasures(source: Source, text: string, redone: readonly EditedRange[]): boolean {
  const { measures, text: before } = source;
  if (!measures) return true;
  const { start, end } = editedRange(before, text);
  const growth = text.length - before.length;
  const movesLines = before.slice(start, end).includes("\n") || text.slice(start, end + growth).includes("\n");
  const moved = (offset: number): number => (offset <= start ? offset : offset + growth);
  source.measures = undefined;
  const kept = new Map<number, number>();
  for (const [to, from] of measures) {
    if (to >= start && from <= end) {
      if (from > 0 && redone.some((range) => range.start <= from && to <= range.end)) continue;
      if (movesLines || from >= start || !before.slice(end, Math.max(end, to)).includes("\n")) return false;
    }
    kept.set(moved(to), moved(from));
  }
  source.measures = kept;
  return true;
}
