// Runs the grammar with ohm-js's own matcher, as the measure of the compiled parser in tests and in the benchmark.
import { type MatchResult, type Node, pexprs } from "ohm-js";
import { type Primitive, primitives, Tables } from "../src/syntax/parse/primitives.js";
import { grammarTexts, loadGrammar } from "./compile/load.js";
import { labelOf } from "./compile/lower.js";

/** A node of the concrete tree. Its children are in the order of the text. */
export interface Outline {
  readonly label: string;
  readonly start: number;
  readonly end: number;
  readonly children: readonly Outline[];
}

export interface Interpreter {
  /** The match of a whole program, or the position at which it halted. */
  match(text: string): MatchResult | number;
  outline(match: MatchResult): Outline;
}

export async function createInterpreter(): Promise<Interpreter> {
  const grammar = await loadGrammar(grammarTexts());
  let tables = new Tables("");
  const halt: Primitive = (_, position) => {
    throw new Halted(position);
  };
  for (const [name, primitive] of Object.entries<Primitive>({ ...primitives, halt })) {
    const evaluate = (state: MatchState): boolean => {
      const start = state.inputStream.pos;
      const end = primitive(tables, start);
      return end >= 0 && terminal(tables.text.slice(start, end)).eval(state);
    };
    grammar.rules[name].body = Object.assign(terminal(""), { eval: evaluate });
  }
  const semantics = grammar.createSemantics().addOperation<Outline[]>("outlines", {
    _terminal: () => [],
    _iter: (...children) => outlinesOf(children),
    _nonterminal(...parts) {
      const children = outlinesOf(parts);
      const label = labelOf(this.ctorName);
      if (!label || (label.endsWith("Chain") && children.length === 1)) return children;
      return [{ label, start: this.source.startIdx, end: this.source.endIdx, children }];
    },
  });
  return {
    match(text) {
      tables = new Tables(text);
      try {
        return grammar.match(text, "program");
      } catch (error) {
        if (error instanceof Halted) return error.position;
        throw error;
      }
    },
    outline: (match) => semantics(match).outlines()[0],
  };
}

/** The parts of ohm-js's matcher that a primitive needs, which its types leave out. */
interface MatchState {
  readonly inputStream: { readonly pos: number };
}
type Terminal = InstanceType<typeof pexprs.PExpr> & { eval(state: MatchState): boolean };

class Halted {
  constructor(readonly position: number) {}
}

function terminal(text: string): Terminal {
  return new (pexprs.Terminal as unknown as new (text: string) => Terminal)(text);
}

/** ohm-js groups the children of a repetition by their place in it, not by their place in the text. */
function outlinesOf(nodes: readonly Node[]): Outline[] {
  return nodes.flatMap((node): Outline[] => node.outlines()).sort((left, right) => left.start - right.start);
}
