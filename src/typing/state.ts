// The state of one inference pass: the methods being typed, and the place that each has come to.
import type { Finding, SourceError } from "../diagnostics/finding.js";
import type { Program } from "../program/model/program.js";
import type { MethodInstance, Step } from "../program/model/steps.js";
import type { Constant, MacroDefinition, Method } from "../program/types/members.js";
import type { Type, TypeArgument, TypeTable } from "../program/types/type.js";
import type { Span } from "../source/source.js";
import type { Node } from "../syntax/nodes.js";
import type { OpenCall } from "./calls/late-instances.js";
import type { BlockSignature } from "./calls/signatures.js";
import type { Clause } from "./flow/branches.js";
import { type Changes, Variables } from "./flow/variables.js";
import type { Candidate } from "./overloads/candidates.js";
import type { Resolution } from "./overloads/dispatch.js";
import type { Value } from "./values.js";

export interface Inference {
  readonly program: Program;
  readonly core: TypeTable["core"];
  /** The paths of the files whose code is expanded even where nothing reaches it. */
  readonly shown: ReadonlySet<string>;
  /** The code that is typed whatever calls what: each file's top level. */
  readonly roots: Body[];
  /** Methods whose turn was put off because calls were nested too deeply. */
  readonly deferred: Activation[];
  /** The methods that were called while they are being typed. */
  readonly cycles: Set<Activation>;
  /** Methods that used a result which has changed since. */
  readonly outdated: Set<Activation>;
  /** Those are being typed again. */
  settling: boolean;
  readonly openCalls: OpenCall[];
  /** The instances of generics that the program is known to make values of. */
  readonly constructed: Set<Type>;
  /** Walks, for display, over code that the compiler leaves untyped. They run once all that is reached is known. */
  readonly leftovers: (() => void)[];
  readonly instances: Map<Method, Map<string, MethodInstance>>;
  readonly expansions: Map<Node, Map<MethodInstance | Type, Expansion[]>>;
  readonly constants: Map<Constant, { body: Body; value: Value }>;
  /** The calls whose receiver was at least once not known exactly. */
  readonly untypedCalls: Set<Node>;
  readonly memos: Memos;
  /** How many methods are being typed, one inside another. */
  nesting: number;
  /** How many more expressions may be typed before the pass stops following calls. */
  fuel: number;
}

export interface Memos {
  readonly candidates: Map<string, Map<Type, readonly Candidate[]>>;
  readonly resolutions: Map<string, Map<number | string, Resolution>>;
  readonly targets: Map<string, Target>;
  readonly subtypes: Map<Type, readonly Type[]>;
  readonly fields: Map<Type, Map<string, Value>>;
  readonly userTypes: Map<Type, boolean>;
  readonly methodMissing: Map<Type, boolean>;
  readonly shapes: Map<Type, string>;
  /** The shapes of the calls into the library that are known not to come back to the program's own code. */
  readonly aloof: Set<string>;
  readonly raising: Map<Node, boolean>;
  readonly genericHeirs: Map<Type, boolean>;
  ownMacros?: boolean;
  readonly clauses: Map<Node, readonly Clause[]>;
}

/** One node can call different macros, by the object of the `with ... yield` around it. */
export type Expansion = { readonly macro: MacroDefinition | undefined } & (
  | { readonly step: Step }
  | { readonly error: SourceError; readonly fault: Finding; readonly tentative: boolean }
);

/** What typing a method's body, a constant's value or a file's top level has found. */
export interface Body {
  edges: Edge[];
  faults: Fault[];
  /** What each loop and block was last seen to assign, so that nested ones settle in linear time. */
  carried: Map<Node, Changes> | undefined;
  /** Macro code could not be expanded, so nothing after it is certain. */
  vague: boolean;
  /** What each `yield` gives. */
  yields: Offer[] | undefined;
  /** It calls a method of one of the program's own types, or may refuse one, itself or through what it calls. */
  meetsUser: boolean;
}

/** A call, or the reading of a constant. */
export interface Edge {
  readonly to: Body;
  readonly name: string;
  readonly span: Span | undefined;
  /** The compiler types it whenever it types the body that holds it. */
  readonly certain: boolean;
}

export interface Fault {
  readonly finding: Finding;
  /** The macro call or the inline code. */
  readonly span: Span | undefined;
  readonly certain: boolean;
  /** A `raise` in the method's own macro code, to be reported at the call that reaches the method. */
  readonly guard: boolean;
  /** Worth no warning when it is not certain. */
  readonly quiet: boolean;
}

/** What is given to a block. */
export interface Offer {
  readonly values: readonly Value[];
  readonly scope: Value | undefined;
  readonly certain: boolean;
  /** The method makes no use of the block's value. */
  readonly discards?: boolean;
}

/** An overload, matched to a receiver and to arguments. */
export interface Target {
  readonly method: Method;
  readonly self: Type;
  /** The ancestor of `self` that has the method, with its arguments filled in. */
  readonly owner: Type;
  readonly freeVars: ReadonlyMap<string, TypeArgument>;
  /** One for each parameter, then one for the double splat. Absent where the default applies. */
  readonly parameters: readonly (Value | undefined)[];
  /** It is an `initialize` that is called through `new`. */
  readonly constructs: boolean;
  /** A free variable was bound from an estimate. */
  readonly guessed: boolean;
  readonly library: boolean;
  /** A restriction of it names no type. */
  fault?: Finding | undefined;
  /** A memo, read through `blockSignatureOf`. */
  blockSignature?: BlockSignature;
  /** By the id of the block's value, and whether it is for display. */
  readonly activations: Map<number, Activation>;
}

/** A target, typed for one value of its block. */
export interface Activation extends Body {
  readonly target: Target;
  readonly self: Type;
  readonly lookup: Type;
  readonly freeVars: ReadonlyMap<string, TypeArgument>;
  readonly blockValue: Value | undefined;
  readonly display: boolean;
  /** What the signature says of the result. */
  readonly declared: Value | undefined;
  result: Value;
  /** All the yields together. */
  offer: Offer | undefined;
  state: "idle" | "deferred" | "running" | "done";
  /** Those that used a result that recursion may yet change. Absent when the result is final. */
  readers: Set<Activation> | undefined;
  stale: boolean;
  runs: number;
  changes: number;
}

/** A place in a body. A block or an expansion gets a changed copy. */
export interface Frame {
  readonly inference: Inference;
  readonly body: Body;
  readonly activation: Activation | undefined;
  readonly self: Type;
  readonly lookup: Type;
  readonly freeVars: ReadonlyMap<string, TypeArgument> | undefined;
  /** The type parameters and free variables whose arguments are not known. */
  readonly unbound: readonly string[];
  readonly variables: Variables;
  readonly withScope: Value | undefined;
  readonly step: Step | undefined;
  /** The compiler types this place whenever it types the body. */
  readonly certain: boolean;
  /** Set where the compiler is not known to come, so that macros must have no effect. */
  readonly undo: (() => void)[] | undefined;
  /** What the `return`s of the method or the proc have given. */
  readonly returned: Value[];
  readonly jumps: Jumps | undefined;
}

/** The `break`s and `next`s of the innermost loop or block. */
export interface Jumps {
  readonly mark: number;
  readonly breaks: Outcome[];
  readonly nexts: Outcome[];
}

/** One way through a piece of code. */
export interface Outcome {
  readonly value: Value;
  readonly changes: Changes;
}

export function createInference(program: Program, shown: ReadonlySet<string>, fuel: number): Inference {
  const memos: Memos = {
    candidates: new Map(),
    resolutions: new Map(),
    targets: new Map(),
    subtypes: new Map(),
    fields: new Map(),
    userTypes: new Map(),
    methodMissing: new Map(),
    shapes: new Map(),
    aloof: new Set(),
    raising: new Map(),
    genericHeirs: new Map(),
    clauses: new Map(),
  };
  return {
    program,
    core: program.types.core,
    shown,
    roots: [],
    deferred: [],
    cycles: new Set(),
    outdated: new Set(),
    settling: false,
    openCalls: [],
    constructed: new Set(),
    leftovers: [],
    instances: new Map(),
    expansions: new Map(),
    constants: new Map(),
    untypedCalls: new Set(),
    memos,
    nesting: 0,
    fuel,
  };
}

export function createBody(): Body {
  return { edges: [], faults: [], carried: undefined, vague: false, yields: undefined, meetsUser: false };
}

/** The start of a body. */
export function createFrame(
  inference: Inference,
  body: Body,
  self: Type,
  lookup: Type,
  activation?: Activation,
  unbound: readonly string[] = [],
): Frame {
  return {
    inference,
    body,
    activation,
    self,
    lookup,
    freeVars: activation?.freeVars,
    unbound,
    variables: new Variables(inference.core.Nil, [["self", self]]),
    withScope: undefined,
    step: undefined,
    certain: true,
    undo: undefined,
    returned: [],
    jumps: undefined,
  };
}

export function isCertain(frame: Frame): boolean {
  return frame.certain && !frame.body.vague;
}
