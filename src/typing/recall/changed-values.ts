// Follows the values that macro code can change and that outlive its run: constants, annotations and defaults.

import { digestOfText, mix } from "../../program/model/digests.js";
import type { Copies } from "../../program/model/program.js";
import type { Step } from "../../program/model/steps.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { forEachChild } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { normalize } from "../../syntax/normalize.js";

/** Zero while the copy that macro code works on is as it was written. */
export function digestOfChange(written: Node, copy: Node | undefined): number {
  if (!copy) return 0;
  const digest = digestOfValue(copy, new Map());
  return digest === digestOfValue(normalize(written), new Map()) ? 0 : digest;
}

export function digestOfCopies({ annotations, defaults }: Copies): number {
  let sum = 0;
  for (const [{ node }, copy] of annotations) sum = (sum + digestOfChange(node, copy)) | 0;
  for (const [node, copy] of defaults) sum = (sum + digestOfChange(node, copy)) | 0;
  return sum;
}

/** A collection may hold itself, or hold one value many times. Where a node was written does not count. */
function digestOfValue(value: unknown, seen: Map<object, number>): number {
  if (typeof value !== "object" || value === null) return digestOfText(String(value));
  const known = seen.get(value);
  if (known !== undefined) return known;
  seen.set(value, 0);
  let digest = 0;
  if (Array.isArray(value)) for (const item of value) digest = mix(digest, digestOfValue(item, seen));
  else if ("table" in value) digest = digestOfText(typeName(value as Type));
  else {
    for (const [key, field] of Object.entries(value)) {
      if (field !== undefined && !isPlace(key, field))
        digest = (digest + mix(digestOfText(key), digestOfValue(field, seen))) | 0;
    }
  }
  seen.set(value, digest);
  return digest;
}

function isPlace(key: string, field: unknown): boolean {
  return key === "origin" || (typeof field === "object" && field !== null && "source" in field);
}

/** The nodes that macro code has been lent while methods are typed. */
export class LentValues {
  private readonly unvisited = new Set<Node>();
  private readonly nodes = new Set<Node>();

  add(node: Node): void {
    if (!this.nodes.has(node)) this.unvisited.add(node);
  }

  /** Most changes are to a collection that the step itself has made. */
  areChangedBy({ changes }: Step): boolean {
    if (!changes) return false;
    for (const node of this.unvisited) {
      this.nodes.add(node);
      forEachChild(node, (child) => this.add(child));
    }
    this.unvisited.clear();
    return changes.some(({ collection }) => this.nodes.has(collection));
  }
}
