// Reports the type errors that are left in the bodies which the program reaches.

import { remember } from "../../maps.js";
import { reportTypeError } from "../../program/checks/report.js";
import type { Source } from "../../source/source.js";
import type { Body } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { isLibraryMethod } from "../relations/ownership.js";
import { type CallEntry, certainEntriesOf, traceOf, type Way, type Ways } from "./ways.js";

/** Gives whether some error could not be told from a gap in the built-in prelude. */
export function reportTypeErrors(typing: Typing, ways: Ways): boolean {
  const { program, options } = typing;
  const wanted = options.typeErrors ?? "none";
  // Where a declaration is missing or wrong, errors in methods may only follow from that.
  if (wanted === "none" || program.incomplete || options.declarationsFailed) return false;
  const reported = new Map<Source, Set<number>>();
  let generated: Ways | undefined;
  let withheld = false;
  for (const [body, way] of ways) {
    for (const entry of way.certain && way.leavesLibrary ? certainEntriesOf(body) : []) {
      if (entry.kind === "missing-code") break;
      if (entry.kind !== "type-error") continue;
      const fault = entry.describe();
      const span = fault?.span ?? (way.call && nameSpanOf(way.call.site));
      if (!fault || !span) continue;
      if (program.settings.library.builtin && body.target && isLibraryMethod(typing, body.target.method)) {
        withheld = true;
        continue;
      }
      // The same code fails for each instance of its method.
      const starts = remember(reported, span.source, () => new Set<number>());
      if (starts.has(span.start)) continue;
      const report = (by: Way): boolean => reportTypeError(program, wanted, { ...fault, span, trace: traceOf(by) });
      if (!report(way)) {
        generated ??= waysThroughMacros(ways);
        const other = generated.get(body);
        if (!other || !report(other)) continue;
      }
      starts.add(span.start);
    }
  }
  return withheld;
}

/** For the bodies that have one, a way on which a macro has written a call. */
function waysThroughMacros(ways: Ways): Ways {
  const found = new Map<Body, Way>();
  const follow = (body: Body, before: Way, takes: (call: CallEntry) => boolean): void => {
    for (const call of before.certain ? certainEntriesOf(body) : []) {
      if (call.kind !== "call" || !takes(call)) continue;
      for (const callee of call.callees) if (!found.has(callee)) found.set(callee, { ...before, call, before });
    }
  };
  for (const [body, way] of ways) follow(body, way, ({ site }) => site.span?.source.origin !== undefined);
  for (const [body, way] of found) follow(body, way, () => true);
  return found;
}
