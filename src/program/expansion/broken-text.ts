// Finds the `{{ }}` whose text kept a macro's output from parsing, when the parser stopped somewhere after it.
import { SourceError } from "../../diagnostics/finding.js";
import { piecesIn } from "../../diagnostics/pieces.js";
import type { Source, Span } from "../../source/source.js";

const mostTried = 8;

/** A piece is to blame if the parser gets past the line of `fault` once a plain name stands in its place. */
export function brokenPiece(fault: Span, parse: (source: Source) => unknown): Span | undefined {
  const { source } = fault;
  const { text } = source;
  const lineEnd = `${text}\n`.indexOf("\n", fault.start);
  const blanks = source.origin?.regions?.filter(({ kind, start }) => kind === "blank" && start <= lineEnd) ?? [];
  const pieces = [...piecesIn({ source, start: 0, end: lineEnd }), ...blanks].sort((a, b) => b.start - a.start);

  const isMendedBy = (start: number, end: number, name: string): boolean => {
    try {
      parse({ file: source.file, text: text.slice(0, start) + name + text.slice(end) });
      return true;
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      const stop = (error.span?.start ?? 0) + (end - start) - name.length;
      // A template that never ends is not mended by any one piece.
      return stop > lineEnd && stop < text.trimEnd().length;
    }
  };
  const found = pieces
    .slice(0, mostTried)
    .find(({ start, end }) => isMendedBy(start, end, "x") || isMendedBy(start, end, "X"));
  return found && { source, start: found.start, end: found.end };
}
