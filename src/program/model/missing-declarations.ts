// Tells whether a name is unknown only because of an earlier failure.
import { callSiteSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import type { MissingDeclarations } from "./program.js";

/** The name is one that the failed code mentions, or is used in the body of a type that lost a parent. */
export function explainsName({ type, text }: MissingDeclarations, name: string, span: Span): boolean {
  if (text === undefined) return true;
  if (text === "") return isInBodyOf(type, span);
  const mentioned = simplified(text);
  return name.split("::").some((part) => mentioned.includes(simplified(part)));
}

export function isInBodyOf({ spans }: MissingDeclarations["type"], span: Span): boolean {
  return spans.some((body) => isWithin(callSiteSpan(span), callSiteSpan(body)));
}

function isWithin(use: Span, { source, start, end }: Span): boolean {
  return use.source === source && use.start >= start && use.end <= end;
}

/** Macros often make `UserQuery` out of `user_query`. */
function simplified(text: string): string {
  return text.replaceAll("_", "").toLowerCase();
}
