// Explains a missing getter or setter by the macro that made only the other of the two.

import type { Method } from "../../program/types/members.js";
import { writtenSpan } from "../../source/places.js";
import type { Origin, Span } from "../../source/source.js";
import { lineText, outermostMacroOf } from "./words.js";

export interface MissingAccessor {
  /** The half of the pair that exists. */
  readonly method: Method;
  readonly reason: string;
}

export function missingAccessor(
  name: string,
  at: Span | undefined,
  find: (name: string) => Method | undefined,
): MissingAccessor | undefined {
  const sets = /\w=$/.test(name);
  const field = sets ? name.slice(0, -1) : name;
  const method = sets ? (find(field) ?? find(`${field}?`)) : find(`${field}=`);
  const maker = method && makerOf(method);
  if (!method || !maker) return undefined;
  const line = lineText(maker.call && writtenSpan(maker.call), at);
  if (maker.name === "record")
    return { method, reason: `'record'${line} makes no setters; 'copy_with' gives a changed copy` };
  if (!sets && find(`${field}?`)) return undefined;
  const half = sets ? "getter" : "setter";
  const advice = maker.name.includes(half) ? `; '${maker.name.replace(half, "property")}' does` : "";
  return { method, reason: `'${maker.name} ${field}'${line} makes no ${sets ? "setter" : "getter"}${advice}` };
}

/** A call that stands in the block of another macro is pasted, and is still the user's own. */
function makerOf({ def }: Method): Origin | undefined {
  for (let origin = def.span?.source.origin; origin; origin = origin.call?.source.origin) {
    const { kind, call } = origin;
    if (kind === "call" && call && writtenSpan(call).source.file === call.source.file) return origin;
  }
  return outermostMacroOf(def.span);
}
