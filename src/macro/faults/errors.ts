// The ways in which a run of macro code ends early.
import type { Code } from "../../diagnostics/catalogue.js";
import { SourceError } from "../../diagnostics/finding.js";
import { HostError } from "../../host/host-error.js";
import type { Span } from "../../source/source.js";

/** A `raise` that names no place of its own, and so blames the call that led to it. */
export class TopLevelRaise extends SourceError {}

/** Thrown by `skip_file`. It is no `Error`, since it is common and a stack trace is costly. */
export class SkipFile {}

/** The result of the macro code cannot be known. That is no fault of the program: the code stays as written. */
export function isUndecided(error: SourceError): boolean {
  return error.code === "macro-undecided";
}

/** An error whose place is not known yet; the evaluator puts it at the expression that is running. */
export function fault(code: Code, message: string): SourceError {
  return new SourceError(code, message, undefined);
}

/** Gives `span` to a fault that has no place. All else passes through. */
export function placed(thrown: unknown, span: Span | undefined): unknown {
  if (thrown instanceof HostError) return new SourceError(thrown.code, thrown.message, thrown.span ?? span);
  if (!(thrown instanceof SourceError) || thrown.span || !span) return thrown;
  return new SourceError(thrown.code, thrown.message, span, thrown.notes);
}
