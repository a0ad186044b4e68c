// Finds the code in a file that had a macro generate some text.
import { markOf, stepBack, writtenSpan } from "../../source/places.js";
import type { Origin, Span } from "../../source/source.js";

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

/** Where code stands in a file, if macros have at most passed it on. */
function pastedFrom(span: Span): Span | undefined {
  let current: Span | undefined = span;
  while (current?.source.origin) current = markOf(current)?.kind === "pasted" ? stepBack(current) : undefined;
  return current;
}
