// The library. All that it exports is released, and keeps working in later versions.
import type { Options, Result } from "./api.js";
import { SourceError } from "./diagnostics/finding.js";
import { withDeepStack } from "./host/deep-stack.js";
import { checkFiles } from "./session/check.js";
import { expandFile } from "./session/expand.js";
import { placeOf } from "./source/places.js";
import type { Node } from "./syntax/nodes.js";
import { parseSource } from "./syntax/parse.js";

export type { Diagnostic, Expansion, Options, Place, Result, SourceMap } from "./api.js";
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
  return withDeepStack({ name: "expand", file, options }, () => expandFile(file, options));
}

/** Gives the diagnostics of the whole program that each file is part of; with none, of the project in `cwd`. */
export function check(file?: string | string[], options: Options = {}): Promise<Result> {
  return withDeepStack({ name: "check", file, options }, () => checkFiles(file, options));
}
