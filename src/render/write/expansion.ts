// Writes a step's text in the place of its call, as statements or as one expression.
import type { Step } from "../../program/model/steps.js";
import type { Source } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { statementsOf, textOf } from "../plan/nodes.js";
import { PRAGMAS } from "../text/layout.js";
import { needsBrackets } from "./brackets.js";
import { type Slot, shownStep, type WriteContext } from "./context.js";
import { writeNode, writeRange } from "./copy.js";
import { RESULT } from "./slots.js";

export type Generated = Pick<Step, "source" | "tree">;

const LINE_END = new RegExp(`^(?:[\\s;]|${PRAGMAS})*(?:#(?!<loc:)|$)`);

export function writeExpansion(context: WriteContext, generated: Generated, slot: Slot, after: string): void {
  const { out } = context;
  const nodes = statementsOf(generated.tree);
  if (nodes.length === 0) {
    if (slot.kind !== "statement" || (slot.givesValue && slot.follows)) out.write("nil");
  } else if (slot.kind !== "statement") {
    writeAsExpression(context, generated.source, nodes, slot, after);
  } else if (out.atLineStart && endsLine(after)) {
    writeLines(context, generated, slot, out.line.indent);
  } else if (nodes.length === 1 && !textOf(nodes[0]).includes("\n")) {
    if (out.line.text.endsWith("{")) out.write(" ");
    writeNode(context, nodes[0], slot, after || " ");
  } else {
    const { indent, text } = out.line;
    writeLines(context, generated, slot, out.atLineStart || /[;\]]\s*$/.test(text) ? indent : `${indent}  `);
    if (!endsLine(after)) out.freshLine(indent);
  }
}

/** Writes all of a generated text, its comments too, from the start of a line. */
export function writeLines(context: WriteContext, { source, tree }: Generated, slot: Slot, indent: string): void {
  context.out.freshLine(indent);
  const range = { source, start: 0, end: source.text.trimEnd().length, nodes: statementsOf(tree) };
  writeRange(context, range, { slot, indent });
}

/** Whether nothing but a comment follows. */
export function endsLine(after: string): boolean {
  return LINE_END.test(after);
}

/** What stands alone between a `begin` and its `end`, as a block of one line does once it is pasted. */
export function onlyExpressionOf(node: Node): Node | undefined {
  if (node.kind !== "Expressions" || node.keyword !== "begin" || node.expressions.length !== 1) return undefined;
  const [only] = node.expressions;
  return only.span &&
    !textOf(only).includes("\n") &&
    textOf(node).replace(textOf(only), "").replace(/\s/g, "") === "beginend"
    ? only
    : undefined;
}

function writeAsExpression(
  context: WriteContext,
  source: Source,
  nodes: readonly Node[],
  slot: Slot,
  after: string,
): void {
  const { out } = context;
  const only = nodes.length === 1 && onlyExpressionOf(nodes[0]);
  if (only) {
    writeAsExpression(context, source, [only], slot, after);
    return;
  }
  // Round brackets cannot hold a multiple assignment.
  if (nodes.length > 1 || nodes[0].kind === "MultiAssign") {
    const { indent } = out.line;
    out.write("begin");
    const tree: Node = { kind: "Expressions", expressions: nodes };
    writeLines(context, { source, tree }, RESULT, `${indent}  `);
    out.freshLine(indent);
    out.write("end");
    return;
  }
  const [node] = nodes;
  // A macro that gives another macro's call leaves the choice of brackets to that one.
  const passesOn = shownStep(context, node);
  if (passesOn || !needsBrackets(node, slot, out.line.text.slice(-12), after)) {
    writeNode(context, node, slot, after || " ");
    return;
  }
  out.write("(");
  writeNode(context, node, { kind: "value" }, ")");
  out.write(")");
}
