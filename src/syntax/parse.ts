// Parses Crystal: matches the compiled grammar, then builds the syntax tree.

import { SourceError } from "../diagnostics/finding.js";
import type { Source } from "../source/source.js";
import type { Node } from "./nodes.js";
import { Builder, newMethodFacts } from "./parse/builder.js";
import crystalGrammar from "./parse/crystal.generated.js";
import { createDialect, type Dialect } from "./parse/dialect.js";
import { type Attempt, correctGuesses } from "./parse/guesses.js";
import { haltError } from "./parse/halt-error.js";
import { Halt, type StartRule } from "./parse/matcher.js";
import { nestingLimitOf } from "./parse/nesting.js";
import { Tables } from "./parse/primitives.js";
import type { KeptMatch, Repeats } from "./parse/repeats.js";
import { Scope } from "./parse/scope.js";

export type { Dialect };

export type ParseMode = "normal" | "lib" | "enum" | "c-struct";

export interface ParseOptions {
  readonly mode?: ParseMode;
  /** The local variables that exist before the text. A `Set` is used as it is, without a copy. */
  readonly locals?: Iterable<string>;
  readonly inDef?: boolean;
  readonly inType?: boolean;
  readonly dialect?: Dialect;
  readonly repeats?: Repeats | undefined;
}

/** The tree as the compiler's parser shapes it, not normalised. Throws a `SourceError`. */
export function parseSource(source: Source, options: ParseOptions = {}): Node {
  return parseFrom(startRules[options.mode ?? "normal"], source, options);
}

export function parseTypeName(source: Source): Node {
  return parseFrom("typeName", source, {});
}

const crystal = createDialect(crystalGrammar);

const startRules: Readonly<Record<ParseMode, StartRule>> = {
  normal: "program",
  lib: "libProgram",
  enum: "enumProgram",
  "c-struct": "structProgram",
};

function parseFrom(startRule: StartRule, source: Source, options: ParseOptions): Node {
  const known = options.locals instanceof Set ? options.locals : options.locals && new Set(options.locals);
  const run = (locals?: ReadonlyMap<number, boolean>): Attempt =>
    attempt(startRule, source, options, new Scope(known), new Tables(source.text, locals));
  let current = run();
  if (current.tables.guesses) current = correctGuesses(source, current, run);
  if (current.result instanceof SourceError) throw current.result;
  return current.result;
}

function attempt(startRule: StartRule, source: Source, options: ParseOptions, scope: Scope, fresh: Tables): Attempt {
  let tables = fresh;
  const dialect = options.dialect ?? crystal;
  let builder: Builder | undefined;
  try {
    const match = (): KeptMatch => {
      const { cells, root } = dialect.match(startRule, fresh, nestingLimitOf(source));
      return { cells, root, startRule, tables: fresh };
    };
    const found = options.repeats && !fresh.locals ? options.repeats.matchOf(startRule, source.text, match) : match();
    tables = found.tables;
    builder = new Builder(source, found.cells, dialect, tables, scope);
    if (options.inDef) builder.method = newMethodFacts();
    if (options.inType) builder.inType = true;
    return { result: builder.build(found.root), tables, verdicts: builder.verdicts };
  } catch (error) {
    if (error instanceof Halt) return { result: haltError(source, error, dialect.labels), tables };
    if (error instanceof SourceError) return { result: error, tables, verdicts: builder?.verdicts };
    throw error;
  }
}
