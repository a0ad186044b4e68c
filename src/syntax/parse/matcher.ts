// Runs a compiled grammar over a text.
import { encode } from "./alphabet.js";
import { NESTING_LIMIT } from "./nesting.js";
import { primitives, type Tables } from "./primitives.js";

export type StartRule = "program" | "libProgram" | "enumProgram" | "structProgram" | "typeName";

/** The default export of a module made by grammar/compile/. */
export interface CompiledGrammar {
  /** The labels of the alternatives that make nodes. A node holds an index into them. */
  readonly labels: readonly string[];
  createMatcher(given: typeof runtime): (startRule: StartRule, input: Input) => Match;
}

interface Input {
  readonly text: string;
  readonly codes: Uint8Array;
  readonly cells: Int32Array;
  readonly tables: Tables;
  readonly nestingLimit: number;
}

/**
 * The concrete tree, children before their parent. A node is four cells: its label, its start, its end, and the
 * index of the first cell of its subtree.
 */
export interface Match {
  readonly cells: Int32Array;
  readonly root: number;
}

/** Thrown when the text does not match. */
export class Halt {
  constructor(
    readonly form: "need" | "closing" | "refuse" | "too-deep",
    /** What was expected; for `refuse`, the whole message. */
    readonly text: string,
    readonly position: number,
    /** The first `used` of these hold the nodes that were complete. */
    readonly cells: Int32Array,
    readonly used: number,
    /** For `closing`, the start of what is left open. */
    readonly opened?: number,
  ) {}
}

/** A match is valid until the next call, which writes over its cells. */
export type Matcher = (startRule: StartRule, tables: Tables, nestingLimit?: number) => Match;

export function createMatcher(grammar: CompiledGrammar): Matcher {
  const run = grammar.createMatcher(runtime);
  let codes = new Uint8Array(1 << 12);
  let cells: Int32Array = new Int32Array(1 << 12);
  return (startRule, tables, nestingLimit = NESTING_LIMIT) => {
    const { text } = tables;
    if (codes.length <= text.length) codes = new Uint8Array(Math.max(text.length + 1, codes.length * 2));
    encode(text, codes);
    const match = run(startRule, { text, codes, cells, tables, nestingLimit });
    cells = match.cells;
    return match;
  };
}

const runtime = {
  primitives,
  grow(cells: Int32Array): Int32Array {
    const larger = new Int32Array(cells.length * 2);
    larger.set(cells);
    return larger;
  },
  Halt,
};
