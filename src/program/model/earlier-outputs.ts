// Keeps the parsed output of steps that were rolled back. The macro is run again, so nothing here can be stale: only
// when it gives the very same text, from the same places, does the earlier tree stand in for a new parse. The calls in
// that tree are then the same nodes as before, so their outputs are found in turn.
import { addTo } from "../../maps.js";
import type { Mark, Origin, Region, Source } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import type { Step } from "./steps.js";

export type ParsedOutput = Pick<Step, "source" | "tree" | "parsedAs">;

/** By the node that was expanded, the latest first. An entry lasts no longer than the tree that holds its node. */
export type EarlierOutputs = WeakMap<Node, ParsedOutput[]>;

export function keepOutputs(outputs: EarlierOutputs, steps: readonly Step[]): void {
  const byNode = new Map<Node, ParsedOutput[]>();
  for (let index = steps.length - 1; index >= 0; index--) {
    const { node, source, tree, parsedAs } = steps[index];
    // The parser puts in the line, which an edit of the file may move.
    if (!source.text.includes("LINE__")) addTo(byNode, node, { source, tree, parsedAs });
  }
  for (const [node, kept] of byNode) outputs.set(node, kept);
}

/** Steps mostly come in the order that they had, so only the next few are tried. */
const mostTried = 8;

/** Each is given once, since the steps within a tree are filed under its nodes. */
export function takeOutput(
  outputs: EarlierOutputs,
  node: Node,
  source: Source,
  parsedAs: string,
): ParsedOutput | undefined {
  const kept = outputs.get(node) ?? [];
  for (let index = kept.length - 1; index >= 0 && index >= kept.length - mostTried; index--) {
    if (kept[index].parsedAs === parsedAs && isSameSource(kept[index].source, source)) return kept.splice(index, 1)[0];
  }
  return undefined;
}

function isSameSource(one: Source, other: Source): boolean {
  return (
    one.text === other.text && one.file === other.file && isSameOrigin(one.origin as Origin, other.origin as Origin)
  );
}

function isSameOrigin(one: Origin, other: Origin): boolean {
  return (
    one.kind === other.kind &&
    one.name === other.name &&
    one.call === other.call &&
    one.wholeCall === other.wholeCall &&
    one.definition === other.definition &&
    areSame(one.marks, other.marks) &&
    areSame(one.regions ?? [], other.regions ?? [])
  );
}

type Range = Omit<Mark, "kind"> & { readonly kind: Mark["kind"] | Region["kind"] };

function areSame(ranges: readonly Range[], others: readonly Range[]): boolean {
  if (ranges.length !== others.length) return false;
  return ranges.every(({ kind, start, end, span, tag, from, reflected }, index) => {
    const other = others[index];
    const hasSamePlace = kind === other.kind && start === other.start && end === other.end && span === other.span;
    return hasSamePlace && tag === other.tag && from === other.from && reflected === other.reflected;
  });
}
