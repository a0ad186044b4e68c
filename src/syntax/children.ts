// Walks and rebuilds nodes without knowing their kinds.
import type { Node, NodeByKind, NodeKind } from "./nodes.js";

/** Calls `visit` on each direct child, in the order in which the usual form of the node writes them. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // Most nodes are of a few kinds, whose fields are far quicker to read by name.
  switch (node.kind) {
    case "Var":
    case "Path":
    case "StringLiteral":
    case "InstanceVar":
      return;
    case "Expressions":
      for (const expression of node.expressions) visit(expression);
      return;
    case "Call":
      if (node.obj) visit(node.obj);
      for (const arg of node.args) visit(arg);
      if (node.namedArgs) for (const arg of node.namedArgs) visit(arg);
      if (node.blockArg) visit(node.blockArg);
      if (node.block) visit(node.block);
      return;
    default:
      for (const field of CHILD_FIELDS[node.kind]) {
        const held = (node as unknown as Fields)[field];
        if (held) visitHeld(held, visit);
      }
  }
}

/** The node with each direct child replaced; the very same node when `change` returns each child as it is. */
export function mapChildren<Kind extends Node>(node: Kind, change: (child: Node, field: string) => Node): Kind {
  let result = node;
  for (const field of CHILD_FIELDS[node.kind]) {
    const held = (node as unknown as Fields)[field];
    if (!held) continue;
    const changed = mapHeld(held, field, change);
    if (changed !== held) result = { ...result, [field]: changed };
  }
  return result;
}

/** A copy that shares no node and no mutable collection with the original. Spans are shared. */
export function cloneNode<Kind extends Node>(node: Kind): Kind {
  const unfinished: Node[] = [];
  const begin = (original: Node): Node => {
    const copy = shallowCopy(original);
    unfinished.push(copy);
    return copy;
  };
  const root = begin(node);
  for (let copy = unfinished.pop(); copy; copy = unfinished.pop()) {
    const fields = copy as unknown as Record<string, Held | undefined>;
    for (const field of CHILD_FIELDS[copy.kind]) {
      const held = fields[field];
      if (held) fields[field] = mapHeld(held, field, begin);
    }
  }
  return root as Kind;
}

/** A copy, unless the node holds no collection that macro code could change. */
export function withOwnCollections<Kind extends Node>(node: Kind): Kind {
  return someNode(node, isCollection) ? cloneNode(node) : node;
}

export function isCollection({ kind }: Node): boolean {
  return kind === "ArrayLiteral" || kind === "TupleLiteral" || kind === "HashLiteral" || kind === "NamedTupleLiteral";
}

/** Calls `enter` on a node and all below it, parents first, at any depth. `false` skips a node's children. */
export function walk(root: Node, enter: (node: Node) => boolean | undefined): void {
  const pending = [root];
  const add = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (enter(node) === false) continue;
    let low = pending.length;
    forEachChild(node, add);
    for (let high = pending.length - 1; low < high; low++, high--) {
      [pending[low], pending[high]] = [pending[high], pending[low]];
    }
  }
}

/** What a child field holds: a node, or a list or record (an entry, a block's unpacks) with nodes inside. */
type Held = object;
type Fields = Readonly<Record<string, Held | undefined>>;

/** Reading the field is much quicker than `in`, where objects of many shapes pass. */
export function isNode(held: Held): held is Node {
  return (held as Partial<Node>).kind !== undefined;
}

function visitHeld(held: Held, visit: (child: Node) => void): void {
  if (Array.isArray(held)) for (const item of held) visitHeld(item, visit);
  else if (isNode(held)) visit(held);
  else for (const value of Object.values(held)) if (typeof value === "object") visitHeld(value, visit);
}

function mapHeld(held: Held, field: string, change: (child: Node, field: string) => Node): Held {
  if (Array.isArray(held)) {
    let list: Held[] = held;
    for (let index = 0; index < held.length; index++) {
      const changed = mapHeld(held[index], field, change);
      if (changed === held[index]) continue;
      if (list === held) list = held.slice();
      list[index] = changed;
    }
    return list;
  }
  if (isNode(held)) return change(held, field);
  let record = held;
  for (const [key, value] of Object.entries(held)) {
    const changed = typeof value === "object" ? mapHeld(value, field, change) : value;
    if (changed !== value) record = { ...record, [key]: changed };
  }
  return record;
}

function shallowCopy(node: Node): Node {
  if (!isCollection(node)) return { ...node };
  if ("elements" in node) return { ...node, elements: node.elements.slice() };
  return ("entries" in node ? { ...node, entries: node.entries.slice() } : node) as Node;
}

const NONE = [] as const;
const EXP = ["exp"] as const;
const BRANCHES = ["cond", "thenBranch", "elseBranch"] as const;

const CHILD_FIELDS: { readonly [Kind in NodeKind]: readonly (keyof NodeByKind<Kind> & string)[] } = {
  NilLiteral: NONE,
  BoolLiteral: NONE,
  NumberLiteral: NONE,
  CharLiteral: NONE,
  StringLiteral: NONE,
  SymbolLiteral: NONE,
  MagicConstant: NONE,
  Nop: NONE,
  Var: NONE,
  InstanceVar: NONE,
  ClassVar: NONE,
  Global: NONE,
  Underscore: NONE,
  ImplicitObj: NONE,
  Path: NONE,
  Self: NONE,
  Require: NONE,
  MacroLiteral: NONE,
  MacroId: NONE,
  TypeNode: NONE,
  MetaVar: NONE,
  Primitive: NONE,
  Not: EXP,
  Return: EXP,
  Break: EXP,
  Next: EXP,
  Splat: EXP,
  DoubleSplat: EXP,
  Out: EXP,
  PointerOf: EXP,
  SizeOf: EXP,
  InstanceSizeOf: EXP,
  AlignOf: EXP,
  InstanceAlignOf: EXP,
  AsmOperand: EXP,
  VisibilityModifier: EXP,
  MacroExpression: EXP,
  MacroVerbatim: EXP,
  If: BRANCHES,
  Unless: BRANCHES,
  MacroIf: BRANCHES,
  StringInterpolation: ["expressions"],
  RegexLiteral: ["value"],
  ArrayLiteral: ["name", "elements", "of"],
  TupleLiteral: ["elements"],
  HashLiteral: ["name", "entries", "of"],
  NamedTupleLiteral: ["entries"],
  RangeLiteral: ["from", "to"],
  ProcLiteral: ["def"],
  ProcPointer: ["obj", "args"],
  Expressions: ["expressions"],
  ReadInstanceVar: ["obj"],
  Call: ["obj", "args", "namedArgs", "blockArg", "block"],
  NamedArgument: ["value"],
  Block: ["args", "unpacks", "body"],
  Assign: ["target", "value"],
  OpAssign: ["target", "value"],
  MultiAssign: ["targets", "values"],
  TypeDeclaration: ["var", "declaredType", "value"],
  UninitializedVar: ["var", "declaredType"],
  And: ["left", "right"],
  Or: ["left", "right"],
  While: ["cond", "body"],
  Until: ["cond", "body"],
  Case: ["cond", "whens", "elseBranch"],
  Select: ["whens", "elseBranch"],
  When: ["conds", "body"],
  Yield: ["scope", "exps"],
  ExceptionHandler: ["body", "rescues", "elseBranch", "ensure"],
  Rescue: ["types", "body"],
  OffsetOf: ["offsetofType", "offset"],
  IsA: ["obj", "type"],
  RespondsTo: ["obj"],
  Cast: ["obj", "to"],
  NilableCast: ["obj", "to"],
  Asm: ["outputs", "inputs"],
  Generic: ["name", "typeVars", "namedArgs"],
  Union: ["types"],
  Metaclass: ["name"],
  ProcNotation: ["inputs", "output"],
  TypeOf: ["expressions"],
  Def: ["receiver", "args", "doubleSplat", "blockArg", "returnType", "body"],
  Macro: ["args", "doubleSplat", "blockArg", "body"],
  Arg: ["annotations", "restriction", "defaultValue"],
  ClassDef: ["name", "superclass", "body"],
  ModuleDef: ["name", "body"],
  EnumDef: ["name", "baseType", "members"],
  AnnotationDef: ["name"],
  Annotation: ["path", "args", "namedArgs"],
  Alias: ["name", "value"],
  Include: ["name"],
  Extend: ["name"],
  LibDef: ["name", "body"],
  FunDef: ["args", "returnType", "body"],
  TypeDef: ["typeSpec"],
  CStructOrUnionDef: ["body"],
  ExternalVar: ["typeSpec"],
  MacroFor: ["vars", "exp", "body"],
  MacroVar: ["exps"],
};

/** Whether any node of the tree passes the test. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  const pending = [root];
  const push = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return true;
    forEachChild(node, push);
  }
  return false;
}
