// Lays out a source line and the underline below it, in terminal cells.
import { eastAsianWidth } from "get-east-asian-width";
import { visible } from "./escape.js";

export interface Excerpt {
  readonly text: string;
  /** The cells before the underline. */
  readonly indent: number;
  readonly width: number;
}

/** Columns count code points from 1. Without `endColumn`, the word at `column` is underlined. */
export function layOutExcerpt(line: string, column: number, endColumn?: number): Excerpt {
  const points = Array.from(line);
  const start = Math.min(column - 1, points.length);
  const from = start > shownPoints - margin ? start - margin : 0;
  const to = from + shownPoints;
  const rest = points.slice(start, to).join("");
  const length =
    endColumn === undefined ? Array.from(/^@*[\p{L}\p{N}_]*[?!]?/u.exec(rest)?.[0] ?? "").length : endColumn - column;
  const end = Math.min(start + Math.max(length, 0), to);
  const before = (from > 0 ? "…" : "") + shown(points.slice(from, start));
  const marked = shown(points.slice(start, end));
  const after = shown(points.slice(end, to)) + (points.length > to ? "…" : "");
  return {
    text: (before + marked + after).trimEnd(),
    indent: cellsOf(before),
    width: Math.max(1, cellsOf(marked.trimEnd())),
  };
}

/** A longer line is cut to this many code points about the fault. */
const shownPoints = 160;
const margin = 40;

function shown(points: readonly string[]): string {
  return visible(points.join("").replaceAll("\t", "    "));
}

function cellsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let cells = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (/\p{Emoji_Presentation}|\ufe0f/u.test(segment)) cells += 2;
    else if (!/^[\p{Mn}\p{Me}\p{Cf}]/u.test(segment)) cells += eastAsianWidth(segment.codePointAt(0) ?? 0);
  }
  return cells;
}
