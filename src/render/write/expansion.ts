// Writes a step's text in the place of its call, as statements or as one expression.
import type { Step } from "../../program/steps.js";
import type { Node } from "../../syntax/nodes.js";
import type { Source } from "../../syntax/source.js";
import { textOf } from "../plan/step-tree.js";
import { shownStep } from "../plan.js";
import { needsBrackets } from "./brackets.js";
import { type Scene, type Slot, STATEMENT } from "./scene.js";
import { statementsOf, writeNode, writeStretch } from "./stretch.js";

export type Generated = Pick<Step, "source" | "tree">;

export function writeExpansion(scene: Scene, generated: Generated, slot: Slot, after: string): void {
  const { out } = scene;
  const nodes = statementsOf(generated.tree);
  if (nodes.length === 0) {
    if (slot.kind !== "statement" || (slot.givesValue && slot.follows)) out.write("nil");
  } else if (slot.kind !== "statement") {
    writeAsExpression(scene, generated.source, nodes, slot, after);
  } else if (out.atLineStart && endsLine(after)) {
    writeLines(scene, generated, slot, out.line.indent);
  } else if (nodes.length === 1 && !textOf(nodes[0]).includes("\n")) {
    if (out.line.text.endsWith("{")) out.write(" ");
    writeNode(scene, nodes[0], slot, after || " ");
  } else {
    const { indent, text } = out.line;
    writeLines(scene, generated, slot, out.atLineStart || /[;\]]\s*$/.test(text) ? indent : `${indent}  `);
    if (!endsLine(after)) out.freshLine(indent);
  }
}

/** Writes all of a generated text, its comments too, from the start of a line. */
export function writeLines(scene: Scene, { source, tree }: Generated, slot: Slot, indent: string): void {
  scene.out.freshLine(indent);
  const stretch = { source, start: 0, end: source.text.trimEnd().length, nodes: statementsOf(tree) };
  writeStretch(scene, stretch, { slot, indent });
}

/** Whether nothing but a comment follows. */
export function endsLine(after: string): boolean {
  return /^[\s;]*(#|$)/.test(after);
}

function writeAsExpression(scene: Scene, source: Source, nodes: readonly Node[], slot: Slot, after: string): void {
  const { out } = scene;
  const inner =
    nodes.length === 1 && nodes[0].kind === "Expressions" && nodes[0].keyword === "begin" && nodes[0].expressions;
  if (inner && inner.length === 1 && inner[0].span && inner[0].kind !== "Nop") {
    writeAsExpression(scene, source, inner, slot, after);
    return;
  }
  if (nodes.length > 1) {
    const { indent } = out.line;
    out.write("begin");
    const tree: Node = { kind: "Expressions", expressions: nodes };
    writeLines(scene, { source, tree }, { ...STATEMENT, givesValue: true }, `${indent}  `);
    out.freshLine(indent);
    out.write("end");
    return;
  }
  const [node] = nodes;
  // A macro that gives another macro's call leaves the choice of brackets to that one.
  const passesOn = shownStep(scene.plan, node, scene.instance, scene.asExample === true);
  if (passesOn || !needsBrackets(node, slot, out.line.text.slice(-12), after)) {
    writeNode(scene, node, slot, after || " ");
    return;
  }
  out.write("(");
  writeNode(scene, node, { kind: "value" }, ")");
  out.write(")");
}
