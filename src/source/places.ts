// Turns spans into lines and columns, and follows generated text back to where it was written.
import type { Mark, Source, Span } from "./source.js";

/** Lines and columns count from 1, and columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The end is the first code point after the range. */
export interface Range extends Position {
  readonly file: string;
  readonly endLine: number;
  readonly endColumn: number;
}

export function lineColumn(source: Source, offset: number): Position {
  const { starts, pairs } = lineTable(source);
  const line = Math.max(1, countUpTo(starts, offset));
  const start = starts[line - 1];
  const pairsBefore = pairs.length === 0 ? 0 : countUpTo(pairs, offset - 1) - countUpTo(pairs, start - 1);
  return { line, column: offset - start - pairsBefore + 1 };
}

/** The offset of a position. A column past the end of its line gives that end; a line past the last gives nothing. */
export function offsetAt(source: Source, line: number, column: number): number | undefined {
  const { starts } = lineTable(source);
  if (line < 1 || line > starts.length) return undefined;
  const end = line < starts.length ? starts[line] - 1 : source.text.length;
  let offset = starts[line - 1];
  for (let at = 1; at < column && offset < end; at++) offset += (source.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}

/** Where the text of `span` was written, through any number of expansions. */
export function writtenSpan(span: Span): Span {
  let current = span;
  for (let next = stepBack(current); next; next = stepBack(current)) current = next;
  return current;
}

/** Where the text of `span` stood one expansion earlier. Nothing, for a span in a file. */
export function stepBack(span: Span): Span | undefined {
  const origin = span.source.origin;
  if (!origin) return undefined;
  const mark = markOf(span);
  if (!mark) return origin.call ?? origin.definition;
  if (mark.kind === "template") return inTemplate(span, mark, origin.marks);
  return mark.kind === "pasted" ? inPasted(span, mark) : mark.span;
}

/** The innermost mark that `span` lies in, or starts in. */
export function markOf(span: Span): Mark | undefined {
  return enclosingMark(span.source.origin?.marks ?? [], span.start, span.end);
}

/** The outermost call that led to `span`; a span in a file is its own. */
export function callSiteSpan(span: Span): Span {
  let current = span;
  while (current.source.origin?.call) current = current.source.origin.call;
  return writtenSpan(current);
}

/** The place that the compiler gives: pasted code keeps its own, and other generated code has that of its call. */
export function visibleSpan(span: Span | undefined): Span | undefined {
  let current = span;
  while (current?.source.origin) {
    const { call, definition } = current.source.origin;
    // A node that only starts with pasted code takes its place from that start.
    const part: Span = markOf(current)?.kind === "pasted" ? current : { ...current, end: current.start + 1 };
    current = markOf(part)?.kind === "pasted" ? stepBack(part) : (call ?? definition);
  }
  return current;
}

export function textOfSpan({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

export function placeOf(span: Span): Range {
  const { source, start, end } = writtenSpan(span);
  const { line, column } = lineColumn(source, start);
  const last = lineColumn(source, Math.max(start, end));
  return { file: source.file, line, column, endLine: last.line, endColumn: last.column };
}

/** To be called when a source has been given another text. */
export function forgetLines(source: Source): void {
  lineTables.delete(source);
}

interface LineTable {
  readonly starts: readonly number[];
  /** The offsets of surrogate pairs, each of which is one column. */
  readonly pairs: readonly number[];
}

// Both tables are pure functions of their keys.
const lineTables = new WeakMap<Source, LineTable>();
const parentTables = new WeakMap<readonly Mark[], Int32Array>();

function lineTable(source: Source): LineTable {
  let table = lineTables.get(source);
  if (!table) {
    const { text } = source;
    const starts = [0];
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    table = { starts, pairs: Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), (match) => match.index) };
    lineTables.set(source, table);
  }
  return table;
}

/** How many of the sorted numbers are at most `limit`. */
function countUpTo(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each mark, the index of the mark around it, or -1. */
function parentsOf(marks: readonly Mark[]): Int32Array {
  let parents = parentTables.get(marks);
  if (parents?.length !== marks.length) {
    parents = new Int32Array(marks.length);
    for (let index = 0; index < marks.length; index++) {
      let parent = index - 1;
      while (parent >= 0 && marks[parent].end <= marks[index].start) parent = parents[parent];
      parents[index] = parent;
    }
    parentTables.set(marks, parents);
  }
  return parents;
}

/** The innermost mark that holds the range; failing that, the outermost that holds its start. */
function enclosingMark(marks: readonly Mark[], start: number, end: number): Mark | undefined {
  let low = 0;
  let high = marks.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (marks[middle].start <= start) low = middle + 1;
    else high = middle;
  }
  let found: Mark | undefined;
  // In a short list, to try each earlier mark costs less than the table.
  for (let index = low - 1; index >= 0; index = index < 64 ? index - 1 : parentsOf(marks)[index]) {
    const mark = marks[index];
    if (mark.end <= start) continue;
    if (mark.end >= end) return mark;
    found = mark;
  }
  return found;
}

function inTemplate(span: Span, mark: Mark, marks: readonly Mark[]): Span {
  const { source } = mark.span;
  const start = Math.min(mark.span.start + span.start - mark.start, mark.span.end);
  const last = span.end <= mark.end ? mark : enclosingMark(marks, span.end - 1, span.end);
  if (last?.span.source === source && last.kind !== "pasted") {
    const end = last.kind === "template" ? last.span.start + span.end - last.start : last.span.end;
    if (end >= start) return { source, start, end: Math.min(end, last.span.end) };
  }
  return { source, start, end: mark.span.end };
}

/** A part of a pasted node that has no mark of its own, such as a call's name, is found by its text. */
function inPasted(span: Span, mark: Mark): Span {
  if (span.end > mark.end || (span.start === mark.start && span.end === mark.end)) return mark.span;
  const printed = span.source.text.slice(mark.start, mark.end);
  const written = mark.span.source.text.slice(mark.span.start, mark.span.end);
  const offset = span.start - mark.start;
  const length = span.end - span.start;
  const found = printed === written ? offset : sameOccurrence(printed, offset, length, written);
  if (found < 0) return mark.span;
  return { source: mark.span.source, start: mark.span.start + found, end: mark.span.start + found + length };
}

/** If the part is its text's nth occurrence in `printed`, the offset of the nth in `written`, or -1. */
function sameOccurrence(printed: string, offset: number, length: number, written: string): number {
  if (length <= 0) return -1;
  const part = printed.slice(offset, offset + length);
  let found = written.indexOf(part);
  for (let at = printed.indexOf(part); at < offset && found >= 0; at = printed.indexOf(part, at + 1)) {
    found = written.indexOf(part, found + 1);
  }
  return found;
}
