// What the engine reports, in terms of spans. The user's file, line and column are worked out from it later.
import type { Span } from "../source/source.js";
import type { Code } from "./catalogue.js";

export type Severity = "error" | "warning" | "note";

export interface Finding {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  /** What is at fault. It may lie in generated text, or in a library. */
  readonly span: Span | undefined;
  /**
   * The part of `span` that is wrong, such as a call's name. With it, a fault in generated text is traced to its
   * cause: the argument that the name was built from, the declaration that was reflected on, or the call.
   */
  readonly focus?: Span | undefined;
  /** Side remarks: the `raise`, a signature, where a bracket opened. */
  readonly notes: readonly Remark[];
  /**
   * The macro call that was running and the method calls that led to it, innermost first. The calls that
   * generated the text of `span`, or of a frame, are not listed: they follow from its source's origin.
   */
  readonly trace: readonly Remark[];
}

export interface Remark {
  readonly message: string;
  readonly span: Span | undefined;
  /** For a frame of a trace whose `span` is the name of a call: all of that call. */
  readonly whole?: Span | undefined;
  /** `span` is traced to its cause, as for a finding with a `focus`. */
  readonly traced?: boolean;
}

/** A fault in the Crystal source. Callers add to `notes` and `trace` as it passes through them. */
export class SourceError extends Error {
  readonly trace: Remark[] = [];
  /** As in `Finding`. */
  focus: Span | undefined;

  constructor(
    readonly code: Code,
    message: string,
    readonly span: Span | undefined,
    readonly notes: Remark[] = [],
  ) {
    // Its stack is never shown, and to take it down would cost more than all else that is done with it.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }

  toFinding(severity: Severity = "error"): Finding {
    const { code, message, span, focus, notes, trace } = this;
    return { severity, code, message, span, focus, notes, trace };
  }
}

/** Bad options, or an input that cannot be read. The library rejects with it, and the command line exits with 2. */
export class UsageError extends Error {}
