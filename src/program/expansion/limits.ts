// Stops macros that expand without end.

import { type Finding, SourceError } from "../../diagnostics/finding.js";
import { deleteEntry, setEntry, setField } from "../../journal.js";
import type { Span } from "../../source/source.js";
import type { Program } from "../model/program.js";
import { recordFailure, type Step } from "../model/steps.js";

const depthLimit = 1000;
/** These two count all that one call in a file expands to. */
const stepLimit = 200_000;
const sizeLimit = 64_000_000;

/** Throws if one more step within `parent` passes a limit. The outermost call then counts as not expanded. */
export function checkLimits(program: Program, parent: Step | undefined): void {
  if (!parent) return;
  const { totals } = parent;
  if (!totals.refusal) {
    if (parent.depth + 1 < depthLimit && totals.steps < stepLimit && totals.size < sizeLimit) return;
    const chain = chainOf(parent);
    const outermost = chain[0] ?? parent;
    const finding = refusalOf(parent, chain, outermost.source.origin?.call).toFinding();
    setField(program.types, totals, "refusal", finding);
    const siblings = program.steps.byNode.get(outermost.node)?.filter((step) => step !== outermost) ?? [];
    if (siblings.length > 0) setEntry(program.types, program.steps.byNode, outermost.node, siblings);
    else deleteEntry(program.types, program.steps.byNode, outermost.node);
    recordFailure(program.steps, outermost.node, { finding, instance: outermost.instance });
  }
  const { code, message, span, notes } = totals.refusal as Finding;
  throw new SourceError(code, message, span, [...notes]);
}

function refusalOf({ depth, totals }: Step, chain: readonly Step[], span: Span | undefined): SourceError {
  if (depth + 1 < depthLimit) {
    const passed =
      totals.steps >= stepLimit
        ? `${stepLimit.toLocaleString("en")} expansions`
        : `${sizeLimit.toLocaleString("en")} characters of output`;
    return new SourceError("expansion-limit", `This expands to more than the limit of ${passed}.`, span);
  }
  const cycle = cycleOf(chain.filter((step) => step.macro));
  const names = [...cycle, ...cycle.slice(0, 1)].map(({ name }) => name).join(" -> ");
  const message = `Macros are nested more than the limit of ${depthLimit.toLocaleString("en")} deep${names ? `, in the cycle ${names}` : ""}.`;
  const notes = cycle.map(({ name, macro }) => ({ message: `'${name}' is defined here.`, span: macro?.node.nameSpan }));
  return new SourceError("recursion-limit", message, span, notes);
}

/** Outermost first. */
function chainOf(innermost: Step): Step[] {
  const chain: Step[] = [];
  for (let step: Step | undefined = innermost; step; step = step.parent) chain.push(step);
  return chain.reverse();
}

/** The macros that repeat at the end of the chain, starting with the one that was entered first. */
function cycleOf(calls: readonly Step[]): readonly Step[] {
  const last = calls.at(-1)?.macro;
  const previous = calls.slice(0, -1).findLastIndex((step) => step.macro === last);
  if (previous < 0) return [];
  const cycle = calls.slice(previous + 1);
  const first = calls.find((step) => cycle.some(({ macro }) => macro === step.macro));
  const start = cycle.findIndex(({ macro }) => macro === first?.macro);
  return [...cycle.slice(start), ...cycle.slice(0, start)];
}
