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
}

/** A fault in the Crystal source. Callers add to `notes` and `trace` as it passes through them. */
export class SourceError extends Error {
  readonly trace: Remark[] = [];

  constructor(
    readonly code: Code,
    message: string,
    readonly span: Span | undefined,
    readonly notes: Remark[] = [],
  ) {
    super(message);
  }

  toFinding(severity: Severity = "error"): Finding {
    return { severity, code: this.code, message: this.message, span: this.span, notes: this.notes, trace: this.trace };
  }
}

/** Bad options, or an input that cannot be read. The library rejects with it, and the command line exits with 2. */
export class UsageError extends Error {}
