// Finds the code in a file that had a macro generate some text.

import type { Program } from "../../program/model/program.js";
import { markOf, stepBack, writtenSpan } from "../../source/places.js";
import type { Mark, Origin, Span } from "../../source/source.js";
import type { Node } from "../../syntax/nodes.js";
import { holds } from "./spot.js";

/**
 * Of the calls that led to `span`, the innermost that the user wrote outside a template, or else the outermost. What
 * a `finished` hook makes comes from what brought that hook in. It gives the call's name, the inline code, or the part
 * of a declaration that fired a hook.
 */
export function makerOf(span: Span, isOwn: (file: string) => boolean): Span | undefined {
  const origins: Origin[] = [];
  for (let origin = span.source.origin; origin?.call; origin = origin.call.source.origin) origins.push(origin);
  const isWrittenOut = ({ call }: Origin): boolean => {
    const written = call && pastedFrom(call);
    return written !== undefined && isOwn(written.source.file);
  };
  const call = (origins.find(isWrittenOut) ?? origins.at(-1))?.call;
  return call && writtenSpan(call);
}

/**
 * The call with the argument that a generated name was made from. It may only have noted the name for another macro,
 * as a `column` does for the `table` around it.
 */
export function namerOf({ steps }: Program, name: Span, isOwn: (file: string) => boolean): Span | undefined {
  const given = name.source.origin && givenAt(name);
  if (!given || !isOwn(given.source.file)) return undefined;
  const holdsName = (argument: Node): boolean => {
    const written = argument.span && pastedFrom(argument.span);
    return written?.source === given.source && holds(written, given.start);
  };
  const call = steps.all.find(
    ({ kind, node }) =>
      kind === "call" && node.kind === "Call" && [...node.args, ...(node.namedArgs ?? [])].some(holdsName),
  )?.source.origin?.call;
  return call && pastedFrom(call);
}

/** Where the variable part of a name stands in a file, unless reflection gave it. */
function givenAt(name: Span): Span | undefined {
  let current: Span | undefined = name;
  while (current?.source.origin) {
    const { start, end }: Span = current;
    const mark: Mark | undefined = current.source.origin.marks.findLast(
      (each) => each.kind !== "template" && each.start < end && each.end > start,
    );
    if (!mark || mark.reflected) return undefined;
    current = mark.kind === "pasted" ? mark.span : mark.from;
  }
  return current;
}

/** Where code stands in a file, if macros have at most passed it on. */
function pastedFrom(span: Span): Span | undefined {
  let current: Span | undefined = span;
  while (current?.source.origin) current = markOf(current)?.kind === "pasted" ? stepBack(current) : undefined;
  return current;
}
