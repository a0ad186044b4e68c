// Finds macro cases and their snapshots, and says what the outcome of one is made of.
import type { Diagnostic } from "../api.js";
import type { Host } from "../host/host.js";
import { filesUnder } from "../host/project.js";
import { join } from "../paths.js";

export interface CaseResult {
  /** As the user is shown it. */
  readonly file: string;
  /** None, if it passed. */
  readonly problems: readonly Problem[];
  /** What neither fails the case nor was expected. */
  readonly remarks: readonly Diagnostic[];
  /** What its macros printed. */
  readonly output: string;
  /** With `update`: the text that its snapshot should have, and has not. */
  readonly newSnapshot?: string;
  readonly milliseconds: number;
}

export interface Problem extends Diagnostic {
  /** For a snapshot that differs: both sides in one layout. */
  readonly texts?: readonly [snapshot: string, expansion: string];
}

export function casesFolder(root: string): string {
  return join(root, "spec/macros");
}

/** `path` is a case, a snapshot or a folder. */
export function casesAt(host: Host, path: string): string[] {
  const kind = host.kindOf(path);
  if (kind === "folder") return filesUnder(host, path).filter((file) => !file.endsWith(snapshotEnding));
  return kind && path.endsWith(".cr") && !path.endsWith(snapshotEnding) ? [path] : [];
}

export function snapshotOf(file: string): string {
  return file.slice(0, -".cr".length) + snapshotEnding;
}

const snapshotEnding = ".expanded.cr";
