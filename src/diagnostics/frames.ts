// Lists the macro calls and method calls that led to a finding.
import type { Origin, Source, Span } from "../source/source.js";
import type { Finding, Remark } from "./finding.js";

/** Innermost first. Each frame of the trace is followed by the calls that generated its text. */
export function framesOf({ span, trace }: Finding): Remark[] {
  const frames: Remark[] = [];
  const seen = new Set<Source>();
  const addCallsBehind = (start: Span | undefined): void => {
    for (let source = start?.source; source?.origin && !seen.has(source); source = source.origin.call?.source) {
      seen.add(source);
      const { origin } = source;
      // Inline code stands in the text around it, and is no call.
      if (origin.kind !== "inline") frames.push({ message: describe(origin), span: origin.call ?? origin.definition });
    }
  };
  // An argument of the running macro lies further out than that macro's call.
  if (!span || !arisesFrom(trace.at(0)?.span, span.source)) addCallsBehind(span);
  for (const frame of trace) {
    frames.push(frame);
    addCallsBehind(frame.span);
  }
  return frames;
}

function arisesFrom(span: Span | undefined, ancestor: Source): boolean {
  let source = span?.source;
  while (source && source !== ancestor) source = source.origin?.call?.source;
  return source !== undefined;
}

function describe({ kind, name }: Origin): string {
  return kind === "hook" ? `while expanding the '${name}' hook` : `while expanding macro '${name}'`;
}
