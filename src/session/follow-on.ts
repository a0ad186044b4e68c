// Leaves out the errors that only follow from an earlier one, and softens those that a fuller library might answer.
import type { Finding } from "../diagnostics/finding.js";
import { withPreviewNote } from "../previews/index.js";
import { explainsName, isInBodyOf } from "../program/model/missing-declarations.js";
import type { MissingDeclarations, Program } from "../program/model/program.js";
import type { Hook } from "../program/types/members.js";

export function independentFindings(program: Program): Finding[] {
  return program.findings.flatMap((found, index): Finding[] => {
    const finding = withPreviewNote(program, found);
    if (finding.severity === "error" && followsFailedCall(program, finding)) return [];
    if (finding.code !== "unknown-type" || !finding.span) return [finding];
    const { span } = finding;
    const name = span.source.text.slice(span.start, span.end).replace(/^::/, "");
    if (program.missingDeclarations.some((missing) => index >= missing.findings && explainsName(missing, name, span)))
      return [];
    return [mayBeInLibrary(program, name) ? { ...finding, severity: "warning" } : finding];
  });
}

/** A type's `finished` hook works on what the calls in the type have collected, so it may fail because one of them did. */
function followsFailedCall(program: Program, finding: Finding): boolean {
  const { finishedHooks, missingDeclarations, findings, types } = program;
  const hookOf = ({ span, trace }: Finding): Hook | undefined => {
    const places = trace.map((frame) => frame.span);
    for (let origin = span?.source.origin; origin; origin = origin.call?.source.origin) places.push(origin.call);
    return finishedHooks.find(({ node }) => node.nameSpan && places.includes(node.nameSpan));
  };
  const owner = hookOf(finding)?.owner;
  if (!owner || owner === types.topLevel) return false;
  const isMisfit = (other: Finding): boolean =>
    other.code === "wrong-macro-arguments" &&
    other.span !== undefined &&
    isInBodyOf(owner, other.span) &&
    !hookOf(other);
  const hasFailed = ({ type, text, findings: count }: MissingDeclarations): boolean =>
    type === owner && Boolean(text) && count > 0 && !hookOf(findings[count - 1]);
  return missingDeclarations.some(hasFailed) || findings.some(isMisfit);
}

/** The built-in prelude has neither the optional parts of the library nor its internals. */
function mayBeInLibrary({ incomplete, settings }: Program, name: string): boolean {
  return incomplete === "library" || (settings.library.builtin && /^(Lib[A-Z]|Crystal::|Thread\b)/.test(name));
}
