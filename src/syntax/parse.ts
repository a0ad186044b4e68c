// Parses Crystal: matches the compiled grammar, then builds the syntax tree.
import { SourceError } from "../diagnostics/finding.js";
import type { Node } from "./nodes.js";
import { Builder, newMethodFacts } from "./parse/builder.js";
import crystalGrammar from "./parse/crystal.generated.js";
import { createDialect, type Dialect } from "./parse/dialect.js";
import { haltError } from "./parse/halt-error.js";
import { Halt, type StartRule } from "./parse/matcher.js";
import { Tables } from "./parse/primitives.js";
import { Scope } from "./parse/scope.js";
import type { Source } from "./source.js";

export type { Dialect };

export type ParseMode = "normal" | "lib" | "enum" | "c-struct";

export interface ParseOptions {
  readonly mode?: ParseMode;
  /** The local variables that exist before the text. A `Set` is used as it is, without a copy. */
  readonly locals?: Iterable<string>;
  readonly inDef?: boolean;
  readonly inType?: boolean;
  readonly dialect?: Dialect;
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

/** How many of the guesses before a syntax error are tried the other way. */
const SECOND_GUESSES = 3;

interface Attempt {
  readonly result: Node | SourceError;
  readonly tables: Tables;
  /** Absent if the text did not match. */
  readonly verdicts?: ReadonlyMap<number, boolean>;
}

/**
 * The matcher cannot know if the name in `name -1` is a local variable, and guesses that it is not. The builder knows,
 * and a wrong guess leads to another attempt. If a guess keeps the text from matching, the other one is tried.
 */
function parseFrom(startRule: StartRule, source: Source, options: ParseOptions): Node {
  const known = options.locals instanceof Set ? options.locals : options.locals && new Set(options.locals);
  const run = (locals?: ReadonlySet<number>): Attempt =>
    attempt(startRule, source, options, new Scope(known), new Tables(source.text, locals));
  let current = run();
  if (current.tables.asked.length > 0) current = correctGuesses(current, run);
  if (current.result instanceof SourceError) throw current.result;
  return current.result;
}

function attempt(startRule: StartRule, source: Source, options: ParseOptions, scope: Scope, tables: Tables): Attempt {
  const dialect = options.dialect ?? crystal;
  let builder: Builder | undefined;
  try {
    const { cells, root } = dialect.match(startRule, tables);
    builder = new Builder(source, cells, dialect, tables, scope);
    if (options.inDef) builder.method = newMethodFacts();
    if (options.inType) builder.inType = true;
    return { result: builder.build(root), tables, verdicts: builder.verdicts };
  } catch (error) {
    if (error instanceof Halt) return { result: haltError(source, error, dialect.labels), tables };
    if (error instanceof SourceError) return { result: error, tables, verdicts: builder?.verdicts };
    throw error;
  }
}

function correctGuesses(first: Attempt, run: (locals: ReadonlySet<number>) => Attempt): Attempt {
  let current = first;
  // The guesses up to here are known to be right.
  let settled = -1;
  for (;;) {
    const locals = new Set(current.tables.locals);
    if (current.verdicts) {
      const wrong = [...current.verdicts].filter(([end, isLocal]) => end > settled && isLocal !== locals.has(end));
      if (wrong.length === 0) return current;
      for (const [end, isLocal] of wrong) isLocal ? locals.add(end) : locals.delete(end);
      settled = wrong[0][0];
      current = run(locals);
    } else {
      const open = current.tables.asked.filter((end) => end > settled && !locals.has(end));
      const better = secondGuess(current, open.slice(-SECOND_GUESSES).reverse(), run);
      if (!better) return current;
      current = better;
    }
  }
}

/** An attempt that gets further by taking one of the names as a local variable. */
function secondGuess(
  failed: Attempt,
  ends: number[],
  run: (locals: ReadonlySet<number>) => Attempt,
): Attempt | undefined {
  const reach = ({ result, verdicts }: Attempt): number =>
    !verdicts && result instanceof SourceError ? (result.span?.start ?? 0) : Number.POSITIVE_INFINITY;
  for (const end of ends) {
    const other = run(new Set(failed.tables.locals).add(end));
    if (reach(other) > reach(failed) && other.verdicts?.get(end) !== false) return other;
  }
  return undefined;
}
