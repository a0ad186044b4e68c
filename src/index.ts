// The library. All that it exports is released, and keeps working in later versions.
import type { Explained, Options, Result, Session, Where } from "./api.js";
import { SourceError } from "./diagnostics/finding.js";
import { nodePlatform } from "./host/node-platform.js";
import { createSession } from "./session/session.js";
import { placeOf } from "./source/places.js";
import type { Node } from "./syntax/nodes.js";
import { parseSource } from "./syntax/parse.js";

export type * from "./api.js";
export type { Node } from "./syntax/nodes.js";
export { print } from "./syntax/print.js";

/** Throws a `SyntaxError` with `code`, `file`, `line` and `column`. */
export function parse(source: string, options: { file?: string } = {}): Node {
  try {
    return parseSource({ file: options.file ?? "", text: source.replace(/^\uFEFF/, "") });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw Object.assign(new SyntaxError(error.message), { code: error.code }, error.span && placeOf(error.span));
  }
}

/** Errors in the Crystal source are diagnostics of the result. It rejects for bad options or an unreadable file. */
export function expand(file: string, options: Options = {}): Promise<Result> {
  return askOnce((session) => session.expand(file, options));
}

/** Gives the diagnostics of the whole program that each file is part of; with none, of the project in `cwd`. */
export function check(file?: string | string[], options: Options = {}): Promise<Result> {
  return askOnce((session) => session.check(file, options));
}

/** Gives each step that begins at a place, with all that it led to. */
export function explain(where: Where, options: Options = {}): Promise<Explained> {
  return askOnce((session) => session.explain(where, { ...options, wholeProgram: options.wholeProgram ?? true }));
}

/** Keeps its work from one question to the next. `options` are the defaults of each question. */
export function openSession(options: Options = {}): Session {
  return createSession(nodePlatform, options);
}

async function askOnce<Answer>(ask: (session: Session) => Promise<Answer>): Promise<Answer> {
  const session = createSession(nodePlatform, {}, false);
  try {
    return await ask(session);
  } finally {
    session.close();
  }
}
