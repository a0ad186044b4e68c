// Finds the steps that begin at a place in a file, and describes them with all that they led to.
import type { ExplainedFailure, ExplainedStep, Explanation, Place } from "../api.js";
import type { Finding } from "../diagnostics/finding.js";
import { displayPath } from "../diagnostics/place.js";
import type { Program, SourceFile } from "../program/model/program.js";
import type { Failure, Step } from "../program/model/steps.js";
import { instanceTypeOf } from "../program/types/create.js";
import { typeName } from "../program/types/name.js";
import { offsetAt, placeOf, writtenSpan } from "../source/places.js";
import type { Source, Span } from "../source/source.js";
import { walk } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import { print } from "../syntax/print.js";
import { whyNothingExpands } from "./explain/reason.js";
import { isInlineCode } from "./plan/nodes.js";
import { type Plan, planAsWritten } from "./plan/plan.js";
import { StepTree } from "./plan/step-tree.js";
import { lineEnd } from "./text/layout.js";
import { joinLines, Output } from "./text/output.js";
import { initialContext, STATEMENT } from "./write/context.js";
import { writeLines } from "./write/expansion.js";
import { headingEnd } from "./write/headings.js";
import { instanceName, methodName } from "./write/methods.js";

export { formatExplanation } from "./explain/format.js";

/**
 * Without a column, all that begins on the line is meant. Failing that, the innermost call around the place is.
 * Paths are given as from `cwd`.
 */
export function explainPlace(
  program: Program,
  file: SourceFile,
  line: number,
  column?: number,
  cwd = program.host.cwd,
): Explanation {
  const { source } = file;
  const asked = { file: displayPath(source.file, cwd), line, ...(column === undefined ? {} : { column }) };
  const place = spanAt(source, line, column);
  if (!place) return { ...asked, steps: [], failures: [], reason: `The file has no line ${line}.` };

  const tree = new StepTree(program);
  const nodes = nodesAt(program, tree, place, column === undefined);
  const plan = planAsWritten(program, tree);
  const steps = program.steps.all.filter(({ node }) => nodes.has(node)).map((step) => describeStep(plan, step, cwd));
  const failures = [...nodes]
    .flatMap((node) => program.steps.failures.get(node) ?? [])
    .map((failure) => describeFailure(failure, cwd));
  if (steps.length > 0) return { ...asked, steps, failures };
  const reason = failures.length > 0 ? "The macro code there fails." : whyNothingExpands(program, file, place, cwd);
  return { ...asked, steps, failures, reason };
}

/** The errors, and the other findings that come from what expands at the place or have no place at all. */
export function findingsAt(
  program: Program,
  { source }: SourceFile,
  line: number,
  column: number | undefined,
  findings: readonly Finding[],
): Finding[] {
  if (findings.every(({ severity }) => severity === "error")) return [...findings];
  const place = spanAt(source, line, column);
  const nodes = place ? nodesAt(program, new StepTree(program), place, column === undefined) : [];
  const extents = [place, ...[...nodes].map(writtenExtent)];
  const isHere = (span: Span | undefined): boolean => {
    if (!span) return false;
    const { source: written, start, end } = writtenSpan(span);
    const touches = extents.some((each) => each?.source === written && each.start < end && each.end > start);
    return touches || isHere(span.source.origin?.call);
  };
  return findings.filter(
    ({ severity, span, trace }) => severity === "error" || !span || isHere(span) || trace.some((at) => isHere(at.span)),
  );
}

/** Whether the call or the macro code that is meant by a place has a step already. */
export function isExpandedAt(program: Program, file: SourceFile, line: number, column: number | undefined): boolean {
  const place = spanAt(file.source, line, column);
  const touching: (Node & { span: Span })[] = [];
  walk(file.tree, (node) => {
    if (!place || !node.span) return true;
    if (node.span.start >= place.end || node.span.end <= place.start) return false;
    if (node.kind === "Call" || node.kind === "Macro" || isInlineCode(node))
      touching.push({ ...node, span: node.span });
    return true;
  });
  const begunHere = touching.find(({ span }) => place && span.start >= place.start);
  const meant = (column === undefined && begunHere) || touching.at(-1);
  if (!meant) return true;
  // A line within a template may end up in a method.
  if (touching.some(({ kind }) => kind === "Macro") || (isInlineCode(meant) && meant !== begunHere)) return false;
  return program.steps.all.some(({ node }) => {
    const written = node.kind === meant.kind && node.span && writtenSpan(node.span);
    return written && written.source === file.source && written.start === meant.span.start;
  });
}

function spanAt(source: Source, line: number, column: number | undefined): Span | undefined {
  const start = offsetAt(source, line, column ?? 1);
  if (start === undefined) return undefined;
  return { source, start, end: column === undefined ? lineEnd(source.text, start) : start + 1 };
}

/** The expanded nodes that were written at a place. Those pasted from a block or a template count too. */
function nodesAt(program: Program, tree: StepTree, place: Span, wholeLine: boolean): Set<Node> {
  const touching = new Map<Node, Span>();
  for (const node of [...program.steps.byNode.keys(), ...program.steps.failures.keys()]) {
    const span = writtenExtent(node);
    if (span?.source === place.source && span.start < place.end && span.end > place.start) touching.set(node, span);
  }
  let chosen = [...touching].filter(([, span]) => wholeLine && span.start >= place.start);
  if (chosen.length === 0) {
    const shortest = [...touching.values()].reduce((least, { start, end }) => Math.min(least, end - start), Infinity);
    chosen = [...touching].filter(([, { start, end }]) => end - start === shortest);
  }
  const nodes = new Set(chosen.map(([node]) => node));
  const isShownBelowAnother = (node: Node): boolean => {
    const around = tree.around(node);
    return around !== undefined && (nodes.has(around.node) || isShownBelowAnother(around.node));
  };
  return new Set([...nodes].filter((node) => !isShownBelowAnother(node)));
}

/** Of a class or a method, only the heading fires hooks. */
function writtenExtent(node: Node): Span | undefined {
  if (!node.span) return undefined;
  const end = node.kind === "ClassDef" ? headingEnd(node) : node.kind === "Def" ? node.nameSpan?.end : undefined;
  return writtenSpan(end ? { ...node.span, end } : node.span);
}

function describeStep(plan: Plan, step: Step, cwd: string): ExplainedStep {
  const { tree } = plan.treatments.rules;
  const scope = instanceTypeOf(step.scope);
  return {
    kind: step.kind,
    macro: step.name,
    ...placeField(cwd, "place", step.source.origin?.call ?? step.node.span),
    ...placeField(cwd, "definition", step.macro && (step.macro.node.nameSpan ?? step.macro.node.span)),
    scope:
      scope.kind === "declared" && (scope.form === "top-level" || scope.form === "file") ? "main" : typeName(scope),
    ...methodField(step),
    arguments: [...step.bindings].map(([name, value]) => ({ name, value: print(value) })),
    output: step.source.text,
    code: indentedText(plan, step),
    steps: tree.within(step.source).map((inner) => describeStep(plan, inner, cwd)),
    failures: tree.failedWithin(step.source).map((failure) => describeFailure(failure, cwd)),
  };
}

function indentedText(plan: Plan, step: Step): string {
  const out = new Output(false);
  writeLines(initialContext(plan, out, undefined), step, STATEMENT, "");
  return joinLines(out.finish());
}

function describeFailure(failure: Failure, cwd: string): ExplainedFailure {
  return {
    message: failure.finding.message,
    ...placeField(cwd, "place", failure.finding.span),
    ...methodField(failure),
  };
}

function methodField({ instance }: Step | Failure): { method?: string } {
  if (!instance) return {};
  return {
    method: instance.freeVars?.size ? `${methodName(instance)} (${instanceName(instance)})` : methodName(instance),
  };
}

function placeField(
  cwd: string,
  name: "place" | "definition",
  span: Span | undefined,
): { place?: Place; definition?: Place } {
  if (!span) return {};
  const { file, line, column } = placeOf(span);
  return { [name]: { file: displayPath(file, cwd), line, column } };
}
