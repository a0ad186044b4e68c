// How a macro method is described. Argument checks, near misses and the reference page all come from this.
import type { Call, Node, NodeByKind, NodeKind } from "../../syntax/nodes.js";
import type { Run } from "./run.js";

/** The methods of some kinds of node, under the heading that the reference gives them. */
export interface MethodGroup {
  readonly title: string;
  /** Absent when every node has the methods. */
  readonly kinds?: readonly NodeKind[];
  readonly methods: MethodTable<never>;
}

export type MethodTable<Self> = Readonly<Record<string, MacroMethod<Self>>>;

export interface MacroMethod<Self> {
  readonly summary: string;
  readonly parameters: readonly Parameter<unknown>[];
  /** `values` has one item for each parameter, already checked. */
  readonly run: (self: Self, values: never, call: Invocation) => Answer;
}

export interface Invocation {
  readonly run: Run;
  /** The call as it was written. */
  readonly node: Call;
}

/** Plain values become literals: a list an `ArrayLiteral` (it is copied), a number an `Int32`, `undefined` nil. */
export type Answer = Node | readonly Node[] | string | number | boolean | undefined;

export interface Parameter<Value> {
  readonly name: string;
  readonly form: "positional" | "named" | "rest" | "block";
  readonly required: boolean;
  /** Empty when any node will do. */
  readonly kinds: readonly NodeKind[];
  /** Never set. It carries the type of what the method's function receives. */
  readonly carries?: () => Value;
}

/** Runs a block's body with its parameters set. */
export type BlockFunction = (...values: Node[]) => Node;

/** The kinds that may stand for a name. */
export const TEXT = ["StringLiteral", "SymbolLiteral", "MacroId"] as const;

export function group<const Kind extends NodeKind>(
  kinds: readonly Kind[],
  methods: MethodTable<NodeByKind<Kind>>,
  title = kinds.join(", "),
): MethodGroup {
  return { title, kinds, methods };
}

export function method<Self, const Parameters extends readonly Parameter<unknown>[]>(
  summary: string,
  parameters: Parameters,
  run: (self: Self, values: ValuesOf<Parameters>, call: Invocation) => Answer,
): MacroMethod<Self> {
  return { summary, parameters, run };
}

/** A method without parameters. */
export function reader<Self>(summary: string, read: (self: Self, call: Invocation) => Answer): MacroMethod<Self> {
  return { summary, parameters: [], run: (self, _, call) => read(self, call) };
}

export function arg<const Kinds extends readonly NodeKind[]>(name: string, ...kinds: Kinds): Parameter<OneOf<Kinds>> {
  return { name, form: "positional", required: true, kinds };
}

export function optional<const Kinds extends readonly NodeKind[]>(
  name: string,
  ...kinds: Kinds
): Parameter<OneOf<Kinds> | undefined> {
  return { name, form: "positional", required: false, kinds };
}

export function named<const Kinds extends readonly NodeKind[]>(
  name: string,
  ...kinds: Kinds
): Parameter<OneOf<Kinds> | undefined> {
  return { name, form: "named", required: false, kinds };
}

/** A method with such a parameter also passes over named arguments and a block that it has no use for. */
export function rest<const Kinds extends readonly NodeKind[]>(
  name: string,
  ...kinds: Kinds
): Parameter<readonly OneOf<Kinds>[]> {
  return { name, form: "rest", required: false, kinds };
}

/** `names` are the block's parameters, as the reference shows them. */
export function block(names: string): Parameter<BlockFunction> {
  return { name: names, form: "block", required: true, kinds: [] };
}

export function optionalBlock(names: string): Parameter<BlockFunction | undefined> {
  return { name: names, form: "block", required: false, kinds: [] };
}

/** Such as `gsub(pattern : RegexLiteral, [replacement]) [{ |match| }]`; square brackets hold what may be left out. */
export function signatureOf(name: string, { parameters }: MacroMethod<never>): string {
  const shown = (parameter: Parameter<unknown>): string => {
    const kinds = parameter.kinds.join(" | ");
    if (parameter.form === "named") return `[${parameter.name}: ${kinds || "value"}]`;
    const text = parameter.form === "block" ? `{ |${parameter.name}| }` : parameter.name + (kinds && ` : ${kinds}`);
    if (parameter.form === "rest") return `*${text}`;
    return parameter.required ? text : `[${text}]`;
  };
  const list = parameters.filter(({ form }) => form !== "block").map(shown);
  const blocks = parameters.filter(({ form }) => form === "block").map(shown);
  return [list.length > 0 ? `${name}(${list.join(", ")})` : name, ...blocks].join(" ");
}

type OneOf<Kinds extends readonly NodeKind[]> = Kinds extends readonly [] ? Node : NodeByKind<Kinds[number]>;

type ValuesOf<Parameters> = {
  readonly [Index in keyof Parameters]: Parameters[Index] extends Parameter<infer Value> ? Value : never;
};
