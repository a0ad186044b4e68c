// Builds `if`, `unless`, `case` and `select`.

import type { Span } from "../../../source/source.js";
import type { Node, When } from "../../nodes.js";
import type { Builder, Builds } from "../builder.js";
import type { Part } from "../concrete-tree.js";
import { clauseEnd } from "./blocks.js";
import { withSuffix } from "./calls.js";
import { nop } from "./shapes.js";

export const branchBuilds: Builds = {
  If: (tree, part) => conditionalAt(tree, "If", part),
  Unless: (tree, part) => conditionalAt(tree, "Unless", part),
  Else: (tree, part) => tree.build(tree.last(part)),
  Case: caseNode,
  Select: select,
  ImplicitCall(tree, part) {
    throw tree.error("A call without its receiver belongs in a 'when' of a 'case' that has a value", part);
  },
};

/** `branches` is the statements, then any `Elsif` parts, then perhaps an `Else`. */
export function conditional(
  tree: Builder,
  kind: "If" | "Unless",
  span: Span,
  cond: Node,
  branches: readonly Part[],
): Node {
  const thenBranch = tree.build(branches[0]);
  const elsifs: [start: number, cond: Node, body: Node][] = [];
  let elseBranch = nop();
  for (let index = 1; index < branches.length; index++) {
    const part = branches[index];
    if (tree.label(part) === "Else") elseBranch = tree.build(part);
    else elsifs.push([tree.start(part), tree.buildValue(tree.first(part)), tree.build(tree.last(part))]);
  }
  for (const [start, test, body] of elsifs.reverse()) {
    elseBranch = { kind: "If", span: tree.range(start, span.end), cond: test, thenBranch: body, elseBranch };
  }
  return { kind, span, cond, thenBranch, elseBranch };
}

function conditionalAt(tree: Builder, kind: "If" | "Unless", part: Part): Node {
  const parts = tree.children(part);
  return conditional(tree, kind, tree.span(part), tree.buildValue(parts[0]), parts.slice(1));
}

function caseNode(tree: Builder, part: Part): Node {
  const clauses = tree.children(part);
  const hasValue = clauses.length > 0 && tree.label(clauses[0]) !== "When" && tree.label(clauses[0]) !== "Else";
  const cond = hasValue ? tree.buildValue(clauses.shift() as Part) : undefined;
  const exhaustive = clauses.length > 0 && tree.startsWith(clauses[0], "in");
  if (exhaustive && !cond) throw tree.error("A 'case' with 'in' needs a value", tree.firstWord(clauses[0]));
  const seen = new Set<string>();
  const whens: When[] = [];
  let elseBranch: Node | undefined;
  for (const clause of clauses) {
    if (tree.startsWith(clause, "in") !== exhaustive) {
      const message = exhaustive
        ? "A 'case' with 'in' can have no 'when' and no 'else'"
        : "A 'case' with 'when' can have no 'in'";
      throw tree.error(message, tree.firstWord(clause));
    }
    if (tree.label(clause) === "Else") elseBranch = tree.build(clause);
    else whens.push(when(tree, clause, exhaustive, (test) => caseTest(tree, test, cond, exhaustive, seen)));
  }
  return { kind: "Case", span: tree.span(part), cond, whens, elseBranch, exhaustive };
}

function when(tree: Builder, part: Part, exhaustive: boolean, buildTest: (test: Part) => Node): When {
  const conds = tree.children(part).slice(0, -1).map(buildTest);
  const span = tree.range(tree.start(part), clauseEnd(tree, part));
  return { kind: "When", span, conds, body: tree.build(tree.last(part)), exhaustive };
}

function caseTest(tree: Builder, part: Part, cond: Node | undefined, exhaustive: boolean, seen: Set<string>): Node {
  if (tree.label(part) === "Underscore") throw tree.error("'_' cannot stand alone here: use 'else' for the rest", part);
  const single = (item: Part, checked: boolean): Node => {
    const implicit: Node = { kind: "ImplicitObj", span: tree.range(tree.start(item), tree.start(item)) };
    const isImplicit = cond && tree.label(item) === "ImplicitCall";
    const node = isImplicit ? withSuffix(tree, implicit, tree.start(item), tree.last(item)) : tree.buildValue(item);
    if (checked && !isExhaustiveTest(node)) {
      throw tree.error("'in' takes a type, a constant, true, false, nil, or a question such as .red?", item);
    }
    return node;
  };
  let test: Node;
  if (cond?.kind !== "TupleLiteral") test = single(part, exhaustive);
  else if (cond.elements.some(({ kind }) => kind === "Splat"))
    throw tree.error("The tuple of a 'case' cannot have a splat", part);
  else if (tree.label(part) !== "Braces") test = single(part, false);
  else {
    const items = tree.children(part);
    const fits = (item: Part): boolean => !["NamedArgument", "PairChain", "Splat", "Of"].includes(tree.label(item));
    if (items.length !== cond.elements.length || !items.every(fits)) {
      throw tree.error(`Expected a tuple of ${cond.elements.length} elements, as the 'case' has`, part);
    }
    test = { kind: "TupleLiteral", span: tree.span(part), elements: items.map((item) => single(item, exhaustive)) };
  }
  const key = constantKey(test);
  if (key !== undefined && seen.has(key)) throw tree.error("This 'case' has already tested for this value", part);
  if (key !== undefined) seen.add(key);
  return test;
}

function isExhaustiveTest(node: Node): boolean {
  if (node.kind !== "Call") return ["NilLiteral", "BoolLiteral", "Path", "Generic", "Underscore"].includes(node.kind);
  if (node.args.length > 0 || node.namedArgs || node.block) return false;
  if (node.obj?.kind === "ImplicitObj") return node.name.endsWith("?");
  return node.name === "class" && (node.obj?.kind === "Path" || node.obj?.kind === "Generic");
}

/** The same for equal constant values, and absent for any other expression. */
function constantKey(node: Node): string | undefined {
  const compound = (head: string, parts: readonly Node[]): string | undefined => {
    const keys = parts.map(constantKey);
    return keys.includes(undefined) ? undefined : `${head}(${keys.map((key) => `${key?.length}:${key}`)})`;
  };
  switch (node.kind) {
    case "NilLiteral":
      return "nil";
    case "BoolLiteral":
    case "CharLiteral":
    case "StringLiteral":
    case "SymbolLiteral":
      return `${node.kind} ${node.value}`;
    case "NumberLiteral":
      return `${node.numberKind} ${node.value}`;
    case "Path":
      return `Path ${node.global} ${node.names}`;
    case "ArrayLiteral":
      return node.of || node.name ? undefined : compound("array", node.elements);
    case "TupleLiteral":
      return compound("tuple", node.elements);
    case "RegexLiteral":
      return compound(`regex ${node.options}`, [node.value]);
    case "RangeLiteral":
      return compound(`range ${node.exclusive}`, [node.from, node.to]);
    default:
      return undefined;
  }
}

function select(tree: Builder, part: Part): Node {
  const action = (test: Part): Node => {
    const node = tree.buildValue(test);
    if ((node.kind === "Assign" ? node.value : node).kind === "Call") return node;
    throw tree.error("A 'when' of a 'select' takes a call, or an assignment of one", test);
  };
  const whens: When[] = [];
  let elseBranch: Node | undefined;
  for (const clause of tree.children(part)) {
    if (tree.label(clause) === "Else") elseBranch = tree.build(clause);
    else if (tree.startsWith(clause, "in") || tree.children(clause).length > 2) {
      throw tree.error("A 'select' takes 'when' with one action", tree.firstWord(clause));
    } else whens.push(when(tree, clause, false, action));
  }
  return { kind: "Select", span: tree.span(part), whens, elseBranch };
}
