// Starts the language server, whose code is a bundle of its own so that no other command loads it.
import { createRequire } from "node:module";

/** Never settles: the server ends the process itself. */
export function runServer(): Promise<never> {
  const { serve }: typeof import("../lsp/server.js") = createRequire(import.meta.url)("../../dist/lib/lsp.cjs");
  serve();
  return new Promise(() => undefined);
}
