// Moves a fault to the declaration that a template reflected on, when the same text works for another declaration.
import { liesIn, piecesIn } from "../../diagnostics/pieces.js";
import type { TypeFault } from "../../program/checks/report.js";
import { markOf, stepBack } from "../../source/places.js";
import type { Body, LogEntry } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";

/** `faults` are all those of the body. */
export function blameRound(fault: TypeFault, { log }: Body, faults: readonly TypeFault[]): TypeFault {
  const { span } = fault;
  if (!span || fault.focus || markOf(span)?.kind !== "template") return fault;
  const { source } = span;
  const lead = { source, start: source.text.lastIndexOf("\n", span.start) + 1, end: span.end };
  const piece = piecesIn(lead).findLast(({ reflected }) => reflected);
  const written = stepBack(span)?.start;
  const worksInAnotherRound = (entry: LogEntry): boolean => {
    const name = entry.kind === "call" ? nameSpanOf(entry.site) : undefined;
    if (name?.source !== source || stepBack(name)?.start !== written) return false;
    return !faults.some((other) => other.span && liesIn(name, other.span));
  };
  if (!piece || !log.some(worksInAnotherRound)) return fault;
  return { ...fault, span: { ...lead, start: piece.start }, focus: span };
}
