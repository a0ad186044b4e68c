// Decides what each failed expansion means: an error if the compiler is known to come to it, and at most a warning if not.

import type { Finding } from "../../diagnostics/finding.js";
import type { Step } from "../../program/model/steps.js";
import { metaclassOf } from "../../program/types/create.js";
import type { Method } from "../../program/types/members.js";
import { callSiteSpan } from "../../source/places.js";
import type { Body, MacroFault } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { certainEntriesOf, traceOf, type Ways } from "./ways.js";

/** How many instances of a method the program reaches. */
export type CountReached = (method: Method) => number;

/** `displayed` are the bodies that were typed only to be shown. */
export function reportMacroFaults(
  typing: Typing,
  ways: Ways,
  displayed: readonly Body[],
  countReached: CountReached,
): void {
  const { findings } = typing.program;
  const reported = new Set<string>();
  const guards = new Map<Body, Finding>();
  for (const [body, way] of ways) {
    for (const entry of way.certain ? certainEntriesOf(body) : []) {
      if (entry.kind !== "macro-fault" || !entry.certain) continue;
      const { finding } = entry;
      if (entry.guard && !guards.has(body)) guards.set(body, finding);
      if (!entry.guard && !reported.has(identityOf(finding)))
        findings.push({ ...finding, trace: [...finding.trace, ...traceOf(way)] });
      reported.add(identityOf(finding));
    }
  }
  if (guards.size > 0) reportGuards(typing, ways, guards);
  for (const body of [...ways.keys(), ...displayed]) {
    for (const entry of body.log) {
      if (entry.kind !== "macro-fault" || reported.has(identityOf(entry.finding)) || !mayWarn(typing, entry)) continue;
      if (worksElsewhere(typing, body, entry, countReached)) continue;
      reported.add(identityOf(entry.finding));
      const message = `This would fail if it were called: ${entry.finding.message}`;
      findings.push({ ...entry.finding, severity: "warning", code: "fails-if-called", message });
    }
  }
}

/** A method that raises is the fault of each call that reaches it. */
function reportGuards({ program }: Typing, ways: Ways, guards: ReadonlyMap<Body, Finding>): void {
  for (const [body, way] of ways) {
    for (const entry of way.certain ? certainEntriesOf(body) : []) {
      if (entry.kind !== "call") continue;
      for (const guard of new Set(entry.callees.flatMap((callee) => guards.get(callee) ?? []))) {
        const notes = [
          { message: "raised here", span: guard.span },
          ...guard.notes.filter((note) => note.span !== guard.span),
        ];
        program.findings.push({ ...guard, span: nameSpanOf(entry.site) ?? guard.span, notes, trace: traceOf(way) });
      }
    }
  }
}

function identityOf({ message, span }: Finding): string {
  const call = span && callSiteSpan(span);
  return `${span?.source.file}:${span?.start}:${call?.start}:${message}`;
}

export function mayWarn({ shown }: Typing, { quiet, span }: MacroFault): boolean {
  return !quiet && span !== undefined && shown.has(callSiteSpan(span).source.file);
}

/** Code that works where it is meant to is not at fault for failing on a type that only happens to inherit it. */
function worksElsewhere(
  { program }: Typing,
  { target, display }: Body,
  { span }: MacroFault,
  countReached: CountReached,
): boolean {
  if (!target) return false;
  if (countReached(target.method) > (display ? 0 : 1)) return true;
  const { classSide, owner } = target.method;
  const isOnOwner = ({ node, instance }: Step): boolean => node.span === span && instance?.self === metaclassOf(owner);
  return display && classSide && program.steps.all.some(isOnOwner);
}
