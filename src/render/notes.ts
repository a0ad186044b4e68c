// What the renderer has to say: why something is not shown as plain Crystal, or was not selected.

import type { Finding } from "../diagnostics/finding.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { remember } from "../maps.js";
import type { Program } from "../program/model/program.js";
import { hookNames } from "../program/types/hooks.js";
import type { Span } from "../source/source.js";
import type { Node } from "../syntax/nodes.js";
import type { RenderOptions } from "./plan/options.js";
import type { Plan } from "./plan/plan.js";

/** Warns of a name in `--only` or `--skip` that selects nothing, whatever the file. */
export function unknownNames({ macroNames }: Program, { only = [], skip = [] }: RenderOptions): Finding[] {
  const known = new Set([...macroNames, ...hookNames]);
  return [...only, ...skip]
    .map((name) => name.slice(name.lastIndexOf(".") + 1))
    .filter((name) => !known.has(name))
    .map((name) => ({
      severity: "warning",
      code: "unknown-macro-option",
      message: `No macro is named '${name}'.${didYouMean(name, known)}`,
      span: undefined,
      notes: [],
      trace: [],
    }));
}

/** One note for a method, however much of its macro code stays. What failed has its own diagnostic, or is a guard. */
export function notesOf({ methods, finalValues, treatments, leftSteps }: Plan): Finding[] {
  const notes: Finding[] = [];
  const add = (message: string, span: Span | undefined): void =>
    void notes.push({ severity: "note", code: "left-as-written", message, span, notes: [], trace: [] });
  for (const [def, { left }] of methods) {
    const [node, reason] = [...left].find(([, why]) => why) ?? [];
    if (node && treatments.around(def) === "expanded")
      add(`This macro code in '${def.name}' stays as written: ${reason}.`, node.span);
  }
  const given = new Map<Node, Set<string>>();
  for (const [{ node, macro, kind }, reason] of leftSteps) {
    const code = kind === "method_missing" && macro ? macro.node : node;
    const reasons = remember(given, code, () => new Set<string>());
    if (treatments.around(code) !== "left" && !reasons.has(reason)) add(`This stays as written: ${reason}.`, node.span);
    reasons.add(reason);
  }
  for (const [assignment, { remark }] of finalValues) {
    if (remark && treatments.around(assignment) === "expanded") add(remark, assignment.span);
  }
  return notes;
}
