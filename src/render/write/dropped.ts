// The definitions that are left out: macros that nothing needs, and methods that are written somewhere else.

import type { Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { definitionOf } from "../plan/nodes.js";
import { type Edit, removal, shownStep, type WriteContext } from "./context.js";
import { hookEdits } from "./hooks.js";
import { missingMethodEdits, writeMovedNotice } from "./methods.js";
import { commentsStart } from "./tidy.js";

export function isDropped(statement: Node, context: WriteContext): boolean {
  const node = definitionOf(statement);
  if (node.kind === "Macro") return !context.plan.treatments.rules.isKept(node);
  if (node.kind !== "Def") return false;
  if (shownStep(context, node)?.tree.kind === "Nop") return true;
  const method = context.moved ? undefined : context.plan.methods.get(node);
  return method !== undefined && !method.inPlace;
}

/** Takes out a definition or one of its annotations. */
export function droppingEdits(statement: Node, span: Span, context: WriteContext): Edit[] {
  const node = definitionOf(statement);
  const { out, plan } = context;
  if (node.kind === "Def") {
    const notice: Edit = { ...span, write: (after) => writeMovedNotice(context, node, after) };
    return [...hookEdits(node, context), plan.methods.has(node) ? notice : removal(span.start, span.end)];
  }
  // The user's comments stay, set off from what follows. Those of a template go with the macro.
  const start = commentsStart(span);
  const keepsComments = start < span.start && !span.source.origin;
  const drop = keepsComments ? { ...span, write: () => out.blankLine(out.line.indent) } : removal(start, span.end);
  return [drop, ...missingMethodEdits(node, context)];
}
