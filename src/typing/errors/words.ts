// Names types, methods and macro calls in a message as the user would write them.

import { didYouMean } from "../../diagnostics/suggest.js";
import { underscore } from "../../macro/text/case.js";
import { declarationOf } from "../../program/types/create.js";
import type { Constant } from "../../program/types/members.js";
import { typeName } from "../../program/types/name.js";
import type { Type } from "../../program/types/type.js";
import { membersOf } from "../../program/types/union.js";
import { callSiteSpan, placeOf } from "../../source/places.js";
import type { Origin, Span } from "../../source/source.js";
import { hasForm } from "../relations/kinds.js";

const MOST_MEMBERS = 8;

/** A union has no brackets, and a long one is cut short. */
export function typeText(type: Type): string {
  if (type.kind !== "union") return typeName(type);
  if (type.members.length <= MOST_MEMBERS) return typeName(type).slice(1, -1);
  const listed = type.members.slice(0, MOST_MEMBERS / 2).map((member) => typeName(member));
  return `${listed.join(" | ")} | ${type.members.length - listed.length} more`;
}

/** What a method is called on: "Point", or "the class Point". */
export function receiverText(type: Type): string {
  if (type.kind !== "metaclass") return typeText(type);
  return `the ${typeName(type).endsWith(":Module") ? "module" : "class"} ${typeText(type.instance)}`;
}

/** A class method is named with its class, since 'new' alone says little. */
export function calleeText(receiver: Type, name: string): string {
  return receiver.kind === "metaclass" && name !== "super" ? `'${typeText(receiver.instance)}.${name}'` : `'${name}'`;
}

/** For a symbol that is given where one of these types is wanted, if that is an enum. */
export function describeAbsentMember(wanted: readonly Type[], symbol: string | undefined): string | undefined {
  const enums = wanted.flatMap(membersOf).filter((type) => enumMembersOf(type).length > 0);
  if (symbol === undefined || enums.length !== 1) return undefined;
  const symbols = enumMembersOf(enums[0]).map(({ name }) => `:${underscore(name)}`);
  return `${typeName(enums[0])} has no member for :${symbol}.${didYouMean(`:${symbol}`, symbols)}`;
}

/** Where a type is first declared. Nothing if inline code did that, which most often only chooses by a flag. */
export function placeOfType(type: Type): Span | undefined {
  const span = declarationOf(type)?.spans[0];
  return span?.source.origin?.kind === "inline" ? undefined : span;
}

export function enumMembersOf(type: Type): Constant[] {
  if (!hasForm(type, "enum")) return [];
  return [...type.names.values()].filter((named): named is Constant => named.kind === "constant" && named.enumMember);
}

/** The macro call that generated this text: of those that lead to it, the one that is written furthest out. */
export function outermostMacroOf(span: Span | undefined): Origin | undefined {
  const origin = span?.source.origin;
  return origin && (outermostMacroOf(origin.call) ?? (origin.kind === "call" ? origin : undefined));
}

export function isAccessorMacro(name: string): boolean {
  return /^(class_)?(getter|setter|property)[?!]?$/.test(name);
}

/** Such as " on line 4", as seen from `reader`. It names the file only if that is another. */
export function lineText(span: Span | undefined, reader: Span | undefined): string {
  if (!span) return "";
  const { file, line } = placeOf(callSiteSpan(span));
  const isNear = reader && [reader, callSiteSpan(reader)].some((place) => placeOf(place).file === file);
  return ` on line ${line}${isNear ? "" : ` of ${file.split(/[/\\]/).at(-1)}`}`;
}
