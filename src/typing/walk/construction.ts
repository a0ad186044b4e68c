// Follows which instance variables an `initialize` of the user's has set at each point.
//
// Each has a stand-in among the local variables, which is nil on the ways that do not set it.

import type { Call, InstanceVar } from "../../syntax/nodes.js";
import { describeLateVariable, describePartlySet } from "../errors/construction.js";
import type { Construction, Frame } from "../model/frame.js";
import { refuse } from "../model/log.js";
import { isKnown } from "../model/values.js";
import { conforms } from "../relations/narrowing.js";
import { fieldsOf } from "../relations/stored.js";
import { assignLocal } from "./variables.js";

export function startConstruction(): Construction {
  return { reads: new Map(), calls: [], assignments: new Map() };
}

export function noteRead({ construction, inTypeOf, undo }: Frame, node: InstanceVar): void {
  if (construction && !inTypeOf && !undo && !construction.reads.has(node.name)) construction.reads.set(node.name, node);
}

export function noteCall({ construction, inTypeOf, undo, procDepth, withScope }: Frame, call: Call): void {
  const isOnSelf = call.obj ? call.obj.kind === "Var" && call.obj.name === "self" : !withScope && !call.global;
  if (isOnSelf && !inTypeOf && !undo && procDepth === 0) construction?.calls.push(call);
}

export function noteAssignment(frame: Frame, node: InstanceVar): void {
  const { construction, blockDepth, inTypeOf, undo } = frame;
  const { name } = node;
  frame.initialized?.add(name);
  if (!construction || inTypeOf) return;
  const first = construction.assignments.get(name) ?? {
    node,
    read: construction.reads.get(name),
    calls: construction.calls.slice(),
    isInBlock: blockDepth > 0 && !undo,
    isFollowed: true,
  };
  construction.assignments.set(name, first);
  if (blockDepth > 0 || undo) first.isFollowed = false;
  else assignLocal(frame, standInFor(name), node, frame.typing.core.Bool);
}

export function finishConstruction(frame: Frame, { assignments }: Construction): void {
  const { typing, self, locals } = frame;
  for (const [name, first] of assignments) {
    const isPartlySet = first.isFollowed && locals.get(locals.indexOf(standInFor(name)))?.kind === "union";
    if (!isPartlySet && !first.read && !first.isInBlock && first.calls.length === 0) continue;
    const type = fieldsOf(typing, self).get(name);
    if (!type || !isKnown(type) || conforms(typing, typing.core.Nil, type)) continue;
    refuse(
      frame,
      () =>
        describeLateVariable(typing, self, first) ?? (isPartlySet ? describePartlySet(typing, self, first) : undefined),
    );
  }
}

/** No source can name a variable that has a space in it. */
function standInFor(name: string): string {
  return `set ${name}`;
}
