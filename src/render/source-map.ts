// The version 3 source map of an output: each word of it, back to where it was written.
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../api.js";
import { lineColumn, offsetAt, writtenSpan } from "../source/places.js";
import type { Source } from "../source/source.js";
import type { Line } from "./text/output.js";

export function sourceMapOf(lines: readonly Line[]): SourceMap {
  const indexes = new Map<string, number>();
  const sourcesContent: string[] = [];
  const segmentAt = (column: number, source: Source, start: number): SourceMapSegment => {
    const written = writtenSpan({ source, start, end: start + 1 });
    const { file, text } = written.source;
    const index = indexes.get(file) ?? sourcesContent.push(text) - 1;
    indexes.set(file, index);
    const { line } = lineColumn(written.source, written.start);
    // The format counts UTF-16 units, from 0.
    return [column, index, line - 1, written.start - (offsetAt(written.source, line, 1) ?? 0)];
  };
  const segments = lines.map(({ indent, text, pieces = [] }) =>
    pieces.flatMap(({ column, length, source, offset }) =>
      Array.from(text.slice(column, column + length).matchAll(TOKEN), ({ index }) =>
        segmentAt(indent.length + column + index, source, offset + index),
      ),
    ),
  );
  return { version: 3, sources: [...indexes.keys()], sourcesContent, names: [], mappings: encode(segments) };
}

const TOKEN = /[@:$]*[\w\u00a0-\uffff]+|\S/g;
