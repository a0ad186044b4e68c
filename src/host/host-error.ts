// A request that the host could not serve. The caller knows the place, and turns it into a `SourceError`.
import type { Code } from "../diagnostics/catalogue.js";
import type { Span } from "../source/source.js";

export class HostError extends Error {
  constructor(
    readonly code: Code,
    message: string,
    /** The fault's own place, where the host knows one: in a template. */
    readonly span?: Span,
  ) {
    super(message);
  }
}
