// Tells how two texts that one macro gave differ.
import { SourceError } from "../../diagnostics/finding.js";
import { mapChildren } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { parseSource } from "../../syntax/parse.js";
import { print } from "../../syntax/print.js";

/** `order` is that of the branches of a `case`, which changes no type. */
export function differenceOf(one: string, other: string): "layout" | "order" | "code" {
  if (linesWithCode(one) === linesWithCode(other)) return "layout";
  const sorted = withSortedBranches(one);
  return sorted !== undefined && sorted === withSortedBranches(other) ? "order" : "code";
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
