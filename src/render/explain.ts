// Finds the steps that begin at a place in a file, and describes them with all that they led to.
import type { ExplainedFailure, ExplainedStep, Explanation, Place } from "../api.js";
import { displayPath } from "../diagnostics/place.js";
import type { Program, SourceFile } from "../program/model/program.js";
import type { Failure, Step } from "../program/model/steps.js";
import { instanceTypeOf } from "../program/types/create.js";
import { typeName } from "../program/types/name.js";
import { offsetAt, placeOf, writtenSpan } from "../source/places.js";
import type { Span } from "../source/source.js";
import type { Node } from "../syntax/nodes.js";
import { print } from "../syntax/print.js";
import { whyNothingExpands } from "./explain/reason.js";
import { StepTree } from "./plan/step-tree.js";
import { lineEnd } from "./text/layout.js";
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
  const start = offsetAt(source, line, column ?? 1);
  if (start === undefined) return { ...asked, steps: [], failures: [], reason: `The file has no line ${line}.` };
  const place: Span = { source, start, end: column === undefined ? lineEnd(source.text, start) : start + 1 };

  const tree = new StepTree(program);
  const nodes = nodesAt(program, tree, place, column === undefined);
  const steps = program.steps.all.filter(({ node }) => nodes.has(node)).map((step) => describeStep(tree, step, cwd));
  const failures = [...nodes]
    .flatMap((node) => program.steps.failures.get(node) ?? [])
    .map((failure) => describeFailure(failure, cwd));
  if (steps.length > 0) return { ...asked, steps, failures };
  const reason = failures.length > 0 ? "The macro code there fails." : whyNothingExpands(program, file, place, cwd);
  return { ...asked, steps, failures, reason };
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

function describeStep(tree: StepTree, step: Step, cwd: string): ExplainedStep {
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
    steps: tree.within(step.source).map((inner) => describeStep(tree, inner, cwd)),
    failures: tree.failedWithin(step.source).map((failure) => describeFailure(failure, cwd)),
  };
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
