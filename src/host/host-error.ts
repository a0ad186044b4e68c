// A request that the host could not serve. The caller knows the place, and turns it into a `SourceError`.
import type { Code } from "../diagnostics/catalogue.js";
import type { Span } from "../source/source.js";

export class HostError extends Error {
  constructor(
    readonly code: Code,
    message: string,
    /** The fault's own place, where one is known: in a template. */
    readonly span?: Span,
  ) {
    super(message);
  }
}

/** A file that the compiler would read, and that is refused here. It must never pass for a missing one. */
export class RefusedFile extends HostError {
  constructor(path: string, reason: string) {
    super("unreadable-file", `Cannot read ${path}: ${reason}.`);
  }
}
