// The notes that say why something is not shown as plain Crystal.
import type { Finding } from "../diagnostics/finding.js";
import type { Span } from "../syntax/source.js";
import type { Plan } from "./plan.js";

/** One note for a method, however much of its macro code stays. What failed has its own diagnostic, or is a guard. */
export function notesOf({ methods, finalValues, fates }: Plan): Finding[] {
  const notes: Finding[] = [];
  const add = (message: string, span: Span | undefined): void =>
    void notes.push({ severity: "note", code: "left-as-written", message, span, notes: [], trace: [] });
  for (const [def, { left }] of methods) {
    const [node, reason] = [...left].find(([, why]) => why) ?? [];
    if (node && fates.around(def) === "expanded")
      add(`This macro code in '${def.name}' stays as written: ${reason}.`, node.span);
  }
  for (const [assignment, { remark }] of finalValues) {
    if (remark && fates.around(assignment) === "expanded") add(remark, assignment.span);
  }
  return notes;
}
