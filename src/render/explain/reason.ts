// Says why no macro expands at a place.
import { displayPath } from "../../diagnostics/place.js";
import type { Program, SourceFile } from "../../program/model/program.js";
import { lineColumn, writtenSpan } from "../../source/places.js";
import type { Span } from "../../source/source.js";
import { walk } from "../../syntax/children.js";
import type { Node } from "../../syntax/nodes.js";
import { isInlineCode } from "../plan/nodes.js";

export function whyNothingExpands(program: Program, file: SourceFile, place: Span, cwd: string): string {
  const lineOf = (offset: number): number => lineColumn(file.source, offset).line;
  const skipped = file.skippedAt?.span && writtenSpan(file.skippedAt.span);
  if (skipped && skipped.end <= place.start)
    return `The skip_file on line ${lineOf(skipped.start)} leaves out the rest of the file.`;

  const nodes: Node[] = [];
  walk(file.tree, (node) => {
    if (!node.span) return true;
    const touches = node.span.start < place.end && node.span.end > place.start;
    if (touches) nodes.push(node);
    return touches;
  });
  const macro = nodes.find((node) => node.kind === "Macro");
  if (macro)
    return `This is the definition of the macro '${macro.name}', which expands where it is used. ${usesOf(program, macro, cwd)}`;
  if (nodes.some(isInlineCode)) return "The compiler never reaches this macro code.";

  const beginsHere = (node: Node): boolean => {
    const span = ("nameSpan" in node && node.nameSpan) || node.span;
    return span !== undefined && span.start < place.end && span.end > place.start;
  };
  const subject = nodes.find((node) => /^(Call|Include|Extend|ClassDef)$/.test(node.kind) && beginsHere(node));
  if (subject?.kind === "Call") return `'${subject.name}' is not a macro here, so it is an ordinary method call.`;
  if (subject) return "This declaration fires no hook.";
  const nearest = nearestExpansion(program, place);
  return `There is no macro call or macro code here.${nearest === undefined ? "" : ` The nearest is on line ${lineOf(nearest)}.`}`;
}

function usesOf(program: Program, macro: Node, cwd: string): string {
  const calls = program.steps.all.flatMap((step) =>
    step.macro?.node === macro && step.node.span ? [writtenSpan(step.node.span)] : [],
  );
  if (calls.length === 0) return "Nothing uses it.";
  const [{ source, start }] = calls;
  return `${calls.length === 1 ? "Its one use" : `The first of its ${calls.length} uses`} is at ${displayPath(source.file, cwd)}:${lineColumn(source, start).line}.`;
}

function nearestExpansion(program: Program, place: Span): number | undefined {
  const starts = program.steps.all.flatMap(({ node: { span } }) => (span?.source === place.source ? [span.start] : []));
  return starts.sort((one, other) => Math.abs(one - place.start) - Math.abs(other - place.start))[0];
}
