// The state of one walk from the concrete tree to the syntax tree.

import type { Source } from "../../source/source.js";
import type { Node } from "../nodes.js";
import { ConcreteTree, type Part } from "./concrete-tree.js";
import type { Tables } from "./primitives.js";
import { Scope } from "./scope.js";

export type Build = (tree: Builder, part: Part) => Node;

/** By the label in the grammar. A label without an entry is read by its parent's function. */
export type Builds = Readonly<Record<string, Build>>;

export interface Vocabulary {
  readonly labels: readonly string[];
  /** In the order of `labels`. */
  readonly builds: readonly (Build | undefined)[];
}

/** What is learnt of a method while its body is built. */
export interface MethodFacts {
  /** Where it is defined, if that is in this text. */
  readonly definition: Part | undefined;
  blockArity: number | undefined;
  blockName: string | undefined;
  usesBlockArg: boolean;
  macroDef: boolean;
  hasMacroCode: boolean;
}

export function newMethodFacts(definition?: Part): MethodFacts {
  return {
    definition,
    blockArity: undefined,
    blockName: undefined,
    usesBlockArg: false,
    macroDef: false,
    hasMacroCode: false,
  };
}

export class Builder extends ConcreteTree {
  /** Set within the body of a `def` or a `fun`. */
  method: MethodFacts | undefined;
  inType = false;
  inConstant = false;
  inMacroCode = false;
  inInterpolation = false;
  /** Where the latest argument of a call starts: a type declaration there declares no variable. */
  argumentStart = -1;
  /** The new variables whose first value is being built. */
  readonly beingAssigned: string[] = [];
  /** For each name that the matcher had to guess about, by its end: whether it is a local variable. */
  readonly verdicts = new Map<number, boolean>();
  private readonly builds: Vocabulary["builds"];
  private temporaries = 0;

  constructor(
    source: Source,
    cells: Int32Array,
    vocabulary: Vocabulary,
    readonly tables: Tables,
    public scope: Scope,
  ) {
    super(source, cells, vocabulary.labels);
    this.builds = vocabulary.builds;
  }

  build(part: Part): Node {
    const build = this.builds[this.cells[part]];
    if (!build) throw new Error(`No function builds the label ${this.label(part)}`);
    return build(this, part);
  }

  buildAll(parts: readonly Part[]): Node[] {
    return parts.map((part) => this.build(part));
  }

  buildOptional(part: Part | undefined): Node | undefined {
    return part === undefined ? undefined : this.build(part);
  }

  /** Builds an expression that has to give a value. */
  buildValue(part: Part): Node {
    return this.requireValue(this.build(part));
  }

  requireValue(node: Node): Node {
    if (node.kind !== "Return" && node.kind !== "Break" && node.kind !== "Next") return node;
    throw this.error(`'${node.kind.toLowerCase()}' gives no value, but one is needed here`, node.span);
  }

  /** In macro code every bare name is a variable. */
  isLocal(name: string): boolean {
    return this.inMacroCode || name === "self" || this.scope.has(name);
  }

  /** Runs `build` where none of the present variables is known. */
  isolated<Result>(build: () => Result): Result {
    const outer = this.scope;
    this.scope = new Scope();
    const result = build();
    this.scope = outer;
    return result;
  }

  temporaryName(): string {
    return `__arg${this.temporaries++}`;
  }

  /** Throws if `name` is among `seen`, and otherwise adds it. */
  requireUnique(seen: Set<string>, name: string, what: string, part: Part): void {
    if (seen.has(name)) throw this.error(`The ${what} '${name}' appears twice`, part);
    seen.add(name);
  }
}
