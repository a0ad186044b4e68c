// What the parts of the server share.
import type { ClientCapabilities, Connection } from "vscode-languageserver/node";
import type { Snapshot } from "./documents.js";
import type { Engines } from "./engines.js";
import type { Projects } from "./projects.js";

export interface Context {
  readonly connection: Connection;
  client: ClientCapabilities;
  readonly projects: Projects;
  readonly engines: Engines;
  /** The open documents as they are now. */
  snapshot(): Snapshot;
  /** Writes a fault of the server's own to the client's log. */
  report(error: unknown): void;
}
