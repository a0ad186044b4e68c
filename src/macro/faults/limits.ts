// The bounds on one run of a macro, which turn a runaway into a quick refusal.
import type { SourceError } from "../../diagnostics/finding.js";
import { forEachChild } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { fault } from "./errors.js";

export const LIMITS = {
  /** An expression evaluated or an item copied is one step; work on strings is charged by their length. */
  steps: 10_000_000,
  /** UTF-16 units. */
  string: 2 ** 24,
  /** Items in one collection, and nodes in one value that is printed or compared. */
  collection: 1_000_000,
  /** UTF-16 units. */
  output: 2 ** 24,
  /** Runs of text and pasted nodes in the output. */
  outputPieces: 2_000_000,
  /** For all the matches. */
  regexSeconds: 3,
} as const;

export function tooManySteps(): SourceError {
  return fault("step-limit", `This macro code passed the limit of ${grouped(LIMITS.steps)} evaluation steps.`);
}

export function tooMuchOutput(): SourceError {
  const limit = `${grouped(LIMITS.output)} characters, in at most ${grouped(LIMITS.outputPieces)} pieces`;
  return fault("expansion-limit", `This macro's output passed the size limit of ${limit}.`);
}

export function checkStringSize(length: number): void {
  if (length <= LIMITS.string) return;
  throw fault("string-limit", `This string would pass the size limit of ${grouped(LIMITS.string)} characters.`);
}

export function checkCollectionSize(size: number): void {
  if (size <= LIMITS.collection) return;
  throw fault("collection-limit", `This collection would pass the size limit of ${grouped(LIMITS.collection)} items.`);
}

/**
 * How many nodes a value has once it is written out. Collections are shared, so a value that took few steps to
 * build can be huge or endless; such a value is refused here, before anything walks all of it.
 */
export function weigh(value: Node): number {
  if (value.kind === "Var") return 1;
  if (value.kind !== "MacroId" && value.kind !== "StringLiteral") return weighTree(value);
  checkStringSize(value.value.length);
  return 1 + (value.value.length >>> 6);
}

function weighTree(value: Node): number {
  let nodes = 1;
  let characters = 0;
  const pending = [value];
  const add = (child: Node): void => {
    nodes++;
    pending.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { value: text } = node as { value?: unknown };
    if (typeof text === "string") characters += text.length;
    else forEachChild(node, add);
    if (nodes > LIMITS.collection && containsItself(value)) {
      throw fault("cyclic-value", `This ${value.kind} has no end, because a collection in it contains itself.`);
    }
    checkCollectionSize(nodes - 1);
  }
  checkStringSize(characters);
  return nodes + (characters >>> 6);
}

function containsItself(root: Node): boolean {
  const open = new Set<Node>();
  const closed = new Set<Node>();
  const pending: { readonly node: Node; readonly leaving: boolean }[] = [{ node: root, leaving: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    if (next.leaving) {
      open.delete(node);
      closed.add(node);
    } else if (open.has(node)) {
      return true;
    } else if (!closed.has(node)) {
      open.add(node);
      pending.push({ node, leaving: true });
      forEachChild(node, (child) => pending.push({ node: child, leaving: false }));
    }
  }
  return false;
}

function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
