// Decides what each failed expansion means: an error if the compiler is known to come to it, and at most a warning if not.

import type { Finding } from "../../diagnostics/finding.js";
import type { MethodInstance } from "../../program/model/steps.js";
import { metaclassOf } from "../../program/types/create.js";
import { callSiteSpan } from "../../source/places.js";
import type { Body, MacroFault } from "../model/bodies.js";
import { nameSpanOf } from "../model/log.js";
import type { Typing } from "../model/state.js";
import { certainEntriesOf, traceOf, type Ways } from "./ways.js";

/** `displayed` are the bodies that were typed only to be shown. */
export function reportMacroFaults(typing: Typing, ways: Ways, displayed: readonly Body[]): void {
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
  for (const { log } of [...ways.keys(), ...displayed]) {
    for (const entry of log) {
      if (entry.kind !== "macro-fault" || reported.has(identityOf(entry.finding)) || !deservesWarning(typing, entry))
        continue;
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

function deservesWarning({ shown, program }: Typing, { quiet, span }: MacroFault): boolean {
  if (quiet || !span || !shown.has(callSiteSpan(span).source.file)) return false;
  return !program.steps.all.some(({ node, instance }) => node.span === span && instance && isIntendedUse(instance));
}

/** Code that works here is not at fault for failing on another type, which only happens to inherit it. */
function isIntendedUse({ reached, method, self }: MethodInstance): boolean {
  return reached || (method.classSide && self === metaclassOf(method.owner));
}
