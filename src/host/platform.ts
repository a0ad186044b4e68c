// What a session is given to work with: a host for each question, and whatever else its surroundings have.

import type { CommandResult, Host } from "./host.js";
import type { HostOptions } from "./node-host.js";
import type { Store } from "./store.js";

export interface Platform {
  /** The absolute folder that a relative `cwd` starts from. */
  currentFolder(): string;
  /** A host serves one question. */
  createHost(options: HostOptions): Host;
  /** Gives `StampedHost.stampOf` for one question. Without it, files are compared by content. */
  createStamper?(): (path: string) => string | undefined;
  /** The cache on disk. */
  openStore?(): Store;
  /** Starts an engine on a thread with a much larger stack. */
  openDeepEngine?(): Answerer;
}

/** Takes one question at a time. Questions and answers are plain data. */
export interface Answerer<Question = unknown> {
  answer(question: Question, control: Control): Promise<unknown>;
  close(): void;
}

/** The parts of a question that are not plain data. */
export interface Control {
  readonly signal: Pick<AbortSignal, "throwIfAborted"> | undefined;
  readonly onProgress: ((activity: string) => void) | undefined;
  /** What each use of a process has given in this question. */
  readonly results: Map<string, CommandResult>;
}

export function isStackOverflow(error: unknown): boolean {
  // The second form is an overflow while a regular expression is compiled.
  return error instanceof Error && /Maximum call stack size exceeded$|: Stack overflow$/.test(error.message);
}
