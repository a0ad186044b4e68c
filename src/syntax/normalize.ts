// Rewrites shorthand as the compiler does before any macro sees a tree: `unless`, `until`, `a += b`, `a < b < c`,
// unpacked block parameters and a bare `super`. It also drops what follows a jump, and flattens nested sequences.
// Annotations, macro definitions and macro code are left as they are.
import { mapChildren, walk } from "./children.js";
import { alwaysJumps } from "./jumps.js";
import type { Def, Expressions, Node, NodeKind } from "./nodes.js";
import {
  forwardArguments,
  spellOutAssignment,
  splitComparison,
  type Temporaries,
  unpackParameters,
} from "./normalize/shorthand.js";

export interface NormalizeOptions {
  /** The method that the node stands in, whose parameters a bare `super` or `previous_def` passes on. */
  readonly def?: Def;
  /** Gives the N of each new `__temp_N`. By default they count on from the highest that the node holds. */
  readonly nextTemporary?: () => number;
}

/** Never changes its input. Spans are kept, and so is each node that needs no rewriting, the root included. */
export function normalize(node: Node, options: NormalizeOptions = {}): Node {
  let last: number | undefined;
  const countOn = (): number => {
    last = (last ?? highestTemporary(node)) + 1;
    return last;
  };
  const next = options.nextTemporary ?? countOn;
  return rewrite(node, options.def, () => ({ kind: "Var", name: `__temp_${next()}` }));
}

const OPAQUE: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "Annotation",
  "ExternalVar",
  "Macro",
  "MacroExpression",
  "MacroFor",
  "MacroIf",
  "MacroVar",
  "MacroVerbatim",
  "TypeDef",
]);

/** Children that the compiler passes over. It shows in a bracketed type, which keeps its brackets there. */
const PASSED_OVER: { readonly [Kind in NodeKind]?: readonly string[] } = {
  ArrayLiteral: ["name"],
  Block: ["unpacks"],
  Def: ["returnType"],
  EnumDef: ["baseType"],
  FunDef: ["args", "returnType"],
  Generic: ["namedArgs"],
  HashLiteral: ["name"],
  ProcPointer: ["args"],
};

/** Goes down a chain of left operands in a loop, since such chains can be thousands long. */
function rewrite(root: Node, def: Def | undefined, temporary: Temporaries): Node {
  if (isLeaf(root)) return root;
  const chain: Node[] = [];
  for (let link: Node | undefined = root; link; ) {
    const node: Node = link.kind === "Call" ? splitComparison(forwardArguments(link, def), temporary) : link;
    chain.push(node);
    link = node.kind === "Call" ? node.obj : node.kind === "And" || node.kind === "Or" ? node.left : undefined;
  }
  let below: Node | undefined;
  for (const node of chain.reverse()) below = simplify(rewriteChildren(node, below, def, temporary), temporary);
  return below ?? root;
}

/** The most common of the nodes that have nothing to rewrite. */
function isLeaf({ kind }: Node): boolean {
  return kind === "Var" || kind === "Path" || kind === "StringLiteral" || kind === "NumberLiteral" || kind === "Nop";
}

function rewriteChildren(
  node: Node,
  leftOperand: Node | undefined,
  def: Def | undefined,
  temporary: Temporaries,
): Node {
  if (OPAQUE.has(node.kind)) return node;
  if (node.kind === "ProcLiteral") {
    const body = rewrite(node.def.body, def, temporary);
    return body === node.def.body ? node : { ...node, def: { ...node.def, body } };
  }
  const passedOver = PASSED_OVER[node.kind];
  return mapChildren(node, (child, field) => {
    if (leftOperand && (field === "obj" || field === "left")) return leftOperand;
    return passedOver?.includes(field) ? child : rewrite(child, node.kind === "Def" ? node : def, temporary);
  });
}

/** Rewrites a node whose children are done. */
function simplify(node: Node, temporary: Temporaries): Node {
  const { span } = node;
  switch (node.kind) {
    case "Expressions":
      return flatten(node);
    case "Unless":
      return { kind: "If", cond: node.cond, thenBranch: node.elseBranch, elseBranch: node.thenBranch, span };
    case "Until":
      return { kind: "While", cond: { kind: "Not", exp: node.cond, span: node.cond.span }, body: node.body, span };
    case "Assign":
      return alwaysJumps(node.value) ? node.value : node;
    case "OpAssign":
      return spellOutAssignment(node, temporary);
    case "Block":
      return unpackParameters(node, temporary);
    case "Def":
      return hasIdleBlockParameter(node) ? { ...node, blockArg: undefined } : node;
    case "StringInterpolation":
      return node.expressions.length === 1 && node.expressions[0].kind === "StringLiteral" ? node.expressions[0] : node;
    case "Union":
      return node.types.length === 1 ? node.types[0] : node;
    default:
      return node;
  }
}

function flatten(node: Expressions): Node {
  const jump = node.expressions.findIndex(alwaysJumps);
  const reached = jump < 0 ? node.expressions : node.expressions.slice(0, jump + 1);
  const expressions = reached.flatMap((item) => (item.kind === "Expressions" ? item.expressions : [item]));
  if (expressions.length === 0) return { kind: "Nop" };
  const same =
    expressions.length === node.expressions.length &&
    expressions.every((item, index) => item === node.expressions[index]);
  return same ? node : { ...node, expressions };
}

/** The body does not read the block parameter, and its restriction says nothing. */
function hasIdleBlockParameter({ blockArg, usesBlockArg }: Def): boolean {
  if (!blockArg || usesBlockArg) return false;
  const type = blockArg.restriction;
  return !type || (type.kind === "ProcNotation" && !type.inputs && !type.output);
}

function highestTemporary(root: Node): number {
  let highest = 0;
  walk(root, (node) => {
    if (node.kind === "Var") highest = Math.max(highest, Number(/^__temp_(\d+)$/.exec(node.name)?.[1] ?? 0));
    return true;
  });
  return highest;
}
