// Leaves out the type errors that repeat the cause of another error.
import type { Diagnostic } from "../api.js";
import { addTo } from "../maps.js";
import type { Code } from "./catalogue.js";

export interface Placed {
  readonly diagnostic: Diagnostic;
  /** The fault lies elsewhere, in generated text or in a library, and was followed back to this place. */
  readonly isFollowedBack: boolean;
}

/** A macro may paste one argument many times, and each copy can fail in a way of its own. */
const repeatingCodes: ReadonlySet<string> = new Set<Code>([
  "undefined-method",
  "undefined-variable",
  "unknown-type",
  "wrong-arguments",
  "no-overload",
  "not-serializable",
  "wrong-block",
  "forbidden-call",
  "bad-instance",
  "type-mismatch",
  "no-element",
  "inexhaustive-case",
]);

/** Of the type errors at one place the first stays. One that was followed back gives way to one at a part of its place. */
export function withoutRepeats(inFile: readonly Placed[]): Diagnostic[] {
  const byLine = new Map<number, Placed[]>();
  for (const placed of inFile)
    if (placed.diagnostic.severity === "error") addTo(byLine, placed.diagnostic.line, placed);
  const isRepeat = (placed: Placed): boolean => {
    const { diagnostic, isFollowedBack } = placed;
    if (diagnostic.severity !== "error" || !repeatingCodes.has(diagnostic.code)) return false;
    const neighbours = byLine.get(diagnostic.line) ?? [];
    const position = neighbours.indexOf(placed);
    return neighbours.some(({ diagnostic: other }, index) => {
      if (index === position || !liesWithin(other, diagnostic)) return false;
      return liesWithin(diagnostic, other) ? index < position || !repeatingCodes.has(other.code) : isFollowedBack;
    });
  };
  return inFile.filter((placed) => !isRepeat(placed)).map(({ diagnostic }) => diagnostic);
}

/** Both start on one line. */
function liesWithin(inner: Diagnostic, outer: Diagnostic): boolean {
  return inner.column >= outer.column && (inner.endLine - outer.endLine || inner.endColumn - outer.endColumn) <= 0;
}
