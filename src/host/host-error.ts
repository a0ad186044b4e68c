// A request that the host could not serve. The caller knows the place, and turns it into a `SourceError`.
import type { Code } from "../diagnostics/catalogue.js";

export class HostError extends Error {
  constructor(
    readonly code: Code,
    message: string,
  ) {
    super(message);
  }
}
