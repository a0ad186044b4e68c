// Decides what each failed expansion means: an error if a chain of certain calls leads to it, and at most a warning if not.
import type { Finding, Remark } from "../diagnostics/finding.js";
import { callSiteSpan } from "../source/places.js";
import type { Body, Edge, Fault, Inference } from "./state.js";

/** `displayed` are the bodies that were typed only to be shown. */
export function reportFaults(inference: Inference, displayed: readonly Body[]): void {
  const { findings } = inference.program;
  const certain = reach(inference.roots, (edge) => edge.certain);
  const errors = new Set<Finding>();
  for (const [body, way] of certain) {
    for (const { finding, certain: isCertain, guard } of body.faults) {
      if (!isCertain || errors.has(finding)) continue;
      errors.add(finding);
      if (!guard) findings.push({ ...finding, trace: [...finding.trace, ...traceOf(way)] });
    }
    for (const edge of body.edges) {
      const guard = edge.certain ? edge.to.faults.find((fault) => fault.guard && fault.certain) : undefined;
      if (guard) findings.push(blameCall(guard.finding, edge, way));
    }
  }
  const warned = new Set<string>(Array.from(errors, identityOf));
  for (const body of [...reach(inference.roots, () => true).keys(), ...displayed]) {
    for (const fault of body.faults) {
      const identity = identityOf(fault.finding);
      if (warned.has(identity) || !deservesWarning(inference, fault)) continue;
      warned.add(identity);
      findings.push(asWarning(fault.finding));
    }
  }
}

/** The last call on the shortest way to a body. */
interface Way {
  readonly edge: Edge;
  readonly before: Way | undefined;
}

function reach(roots: readonly Body[], follows: (edge: Edge) => boolean): Map<Body, Way | undefined> {
  const ways = new Map<Body, Way | undefined>(roots.map((root) => [root, undefined]));
  for (const [body, before] of ways) {
    for (const edge of body.edges) {
      if (follows(edge) && !ways.has(edge.to)) ways.set(edge.to, { edge, before });
    }
  }
  return ways;
}

function traceOf(way: Way | undefined): Remark[] {
  const trace: Remark[] = [];
  for (let step = way; step; step = step.before) {
    trace.push({ message: `reached through '${step.edge.name}'`, span: step.edge.span });
  }
  return trace;
}

function blameCall(finding: Finding, { span }: Edge, way: Way | undefined): Finding {
  const notes = [
    { message: "raised here", span: finding.span },
    ...finding.notes.filter((note) => note.span !== finding.span),
  ];
  return { ...finding, span: span ?? finding.span, notes, trace: traceOf(way) };
}

function identityOf({ message, span }: Finding): string {
  return `${span?.source.file}:${span?.start}:${message}`;
}

function deservesWarning({ shown }: Inference, { quiet, span }: Fault): boolean {
  return !quiet && span !== undefined && shown.has(callSiteSpan(span).source.file);
}

function asWarning(finding: Finding): Finding {
  const message = `This would fail if it were called: ${finding.message}`;
  return { ...finding, severity: "warning", code: "fails-if-called", message };
}
