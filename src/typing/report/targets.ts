// Lists the methods that each call was found to run, for an editor to go to.
import { remember } from "../../maps.js";
import type { Method } from "../../program/types/members.js";
import type { Node } from "../../syntax/nodes.js";
import type { Body } from "../model/bodies.js";
import type { Typing } from "../model/state.js";

/** By the call, or by the code for which the compiler makes one. */
export type CallTargets = ReadonlyMap<Node, ReadonlySet<Method>>;

/** Of the calls in the files that are shown, and in the text that their macros gave. */
export function targetsIn({ shown }: Typing, bodies: Iterable<Body>): CallTargets {
  const targets = new Map<Node, Set<Method>>();
  for (const { log } of bodies) {
    for (const entry of log) {
      if (entry.kind !== "call" || !shown.has(entry.site.span?.source.file ?? "")) continue;
      for (const { target } of entry.callees) {
        if (target) remember(targets, entry.site, () => new Set<Method>()).add(target.method);
      }
    }
  }
  return targets;
}
