// Settles whether the name in `name -1` is a local variable. The matcher has to guess, and the builder knows: a wrong
// guess leads to another attempt. If a guess keeps the text from matching at all, the other one is tried.
import { SourceError } from "../../diagnostics/finding.js";
import type { Source } from "../../source/source.js";
import type { Node } from "../nodes.js";
import type { Tables } from "./primitives.js";

export interface Attempt {
  readonly result: Node | SourceError;
  readonly tables: Tables;
  /** The truth about each guess that the builder came to. Absent if the text did not match. */
  readonly verdicts?: ReadonlyMap<number, boolean>;
}

type Run = (locals: ReadonlyMap<number, boolean>) => Attempt;

/** The first attempt whose guesses are all right, or that no other guess takes any further. */
export function correctGuesses(source: Source, first: Attempt, run: Run): Attempt {
  let current = first;
  // The guesses up to here are known to be right.
  let settled = -1;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { verdicts, tables } = current;
    if (verdicts) {
      const wrong = [...verdicts].find(([end, isLocal]) => end > settled && isLocal !== tables.guesses?.get(end));
      if (!wrong) return current;
      settled = wrong[0];
      current = run(new Map([...(tables.locals ?? []), ...verdicts]));
    } else {
      const better = secondGuess(current, settled, run);
      if (!better) return current;
      current = better;
    }
  }
  const end = [...(current.tables.guesses?.keys() ?? [])].at(-1) ?? 0;
  const message = "Too many expressions such as 'a /b' could be calls: put a space on both sides of each operator";
  throw new SourceError("syntax-error", message, { source, start: end, end: end + 2 });
}

/** Each round reads the whole text again. */
const MOST_ROUNDS = 200;
/** How many of the guesses before a syntax error are tried the other way. */
const SECOND_GUESSES = 3;

function secondGuess(failed: Attempt, settled: number, run: Run): Attempt | undefined {
  const { guesses, locals } = failed.tables;
  const open = [...(guesses ?? [])].filter(([end]) => end > settled);
  for (const [end, guess] of open.slice(-SECOND_GUESSES).reverse()) {
    const other = run(new Map(locals).set(end, !guess));
    if (reach(other) > reach(failed) && other.verdicts?.get(end) !== guess) return other;
  }
  return undefined;
}

function reach({ result, verdicts }: Attempt): number {
  return !verdicts && result instanceof SourceError ? (result.span?.start ?? 0) : Number.POSITIVE_INFINITY;
}
