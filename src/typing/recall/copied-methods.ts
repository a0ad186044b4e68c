// Tells whether a macro that lists a subclass's methods cares about the inherited ones that calls have copied into it.
import { SourceError } from "../../diagnostics/finding.js";
import { mapChildren } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { parseSource } from "../../syntax/parse.js";
import { print } from "../../syntax/print.js";
import type { Typing } from "../model/state.js";

/**
 * Which copies there are depends on the calls that were typed before. Most macros pick methods by an annotation or a
 * name, and so give the same code with all possible copies as with none. One that lists the ancestors' methods too
 * may differ only in the `order` of the branches of a `case`, which changes no type. `retry` gives another run's text.
 */
export function effectOfCopies(
  { program, exact }: Typing,
  node: Node,
  retry: () => string | undefined,
): "none" | "order" | "code" {
  const [fewest, most] = (["none", "all"] as const).map((copies) => {
    program.assumedCopies = copies;
    try {
      return retry();
    } finally {
      program.assumedCopies = undefined;
    }
  });
  if (fewest === undefined || most === undefined) return "code";
  if (fewest === most) return "none";
  if (exact.has(node.span?.source.file ?? "")) return "code";
  if (linesWithCode(fewest) === linesWithCode(most)) return "none";
  const sorted = withSortedBranches(fewest);
  return sorted !== undefined && sorted === withSortedBranches(most) ? "order" : "code";
}

function linesWithCode(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter((line) => line !== "").join("\n");
}

function withSortedBranches(text: string): string | undefined {
  try {
    return linesWithCode(print(sortBranches(parseSource({ file: "", text }, { inDef: true, inType: true }))));
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

/** A string narrows no variable, so the branches of a `case` over strings are typed alike in any order. */
function sortBranches(written: Node): Node {
  const node = mapChildren(written, sortBranches);
  if (node.kind !== "Case" || !node.cond) return node;
  if (!node.whens.every(({ conds }) => conds.every(({ kind }) => kind === "StringLiteral"))) return node;
  const branches = node.whens.map((when) => ({ when, key: when.conds.map((cond) => print(cond)).join() }));
  branches.sort((left, right) => Number(left.key > right.key) - Number(left.key < right.key));
  return { ...node, whens: branches.map(({ when }) => when) };
}
