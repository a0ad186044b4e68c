// Turns each command that was refused into a note, and keeps the faults that its output might prevent from being errors.
import type { Finding } from "../../diagnostics/finding.js";
import type { Program } from "../../program/model/program.js";
import type { Span } from "../../source/source.js";
import { independentFindings } from "../follow-on.js";
import { Causes } from "./causes.js";

export function findingsDespiteSkips(program: Program): Finding[] {
  const { findings, missingDeclarations } = program;
  // A command that was skipped among the declarations might have declared anything.
  const lost = missingDeclarations.find((missing) => isRefusal(findings[missing.findings - 1]));
  const doubted = new Set(findings.slice(lost?.findings ?? findings.length).map(({ span }) => span));
  const certain = doubted.size > 0 ? selfContainedFailures(program) : new Set();
  return independentFindings(program).flatMap((finding): Finding[] => {
    const { code, span, severity, message } = finding;
    if (isRefusal(finding)) return [asNote(finding, lost !== undefined)];
    const isFault =
      severity === "error" || code === "fails-if-called" || code === "unknown-type" || code === "unknown-call";
    const isInText = code === "template-error" || (code === "syntax-error" && !span?.source.origin);
    if (!isFault || !doubted.has(span) || isInText || certain.has(span)) return [finding];
    return isLikelyMistake(finding) ? [{ ...finding, severity: "warning", message: `${message}\n${doubt}` }] : [];
  });
}

const doubt = "This is not certain, since a command that may declare more was skipped.";

export function isRefusal(finding: Finding | undefined): boolean {
  return finding?.code === "exec-refused";
}

/** A name that is simply unknown is what a skipped command leads to. A near miss or a wrong use of a known one is not. */
function isLikelyMistake({ code, message }: Finding): boolean {
  return misuses.has(code) || (absences.has(code) && message.includes("Did you mean"));
}

const misuses = new Set<Finding["code"]>([
  "wrong-arguments",
  "no-overload",
  "wrong-block",
  "forbidden-call",
  "type-mismatch",
]);

const absences = new Set<Finding["code"]>([
  "undefined-method",
  "undefined-variable",
  "unknown-call",
  "unknown-type",
  "unknown-macro-variable",
  "missing-file",
]);

function asNote(finding: Finding, hidesErrors: boolean): Finding {
  const [asked] = finding.message.split(", and --no-exec");
  const consequence = hidesErrors ? " Errors that may depend on its output are not reported." : "";
  const message = `${asked}. That was skipped, since the setting 'exec' is off.${consequence}`;
  return { ...finding, severity: "note", message };
}

/** The places of the faults of macros that no further declaration would mend. */
function selfContainedFailures(program: Program): Set<Span | undefined> {
  const causes = new Causes(program);
  const spans = new Set<Span | undefined>();
  for (const [node, failures] of program.steps.failures) {
    for (const { finding } of failures) {
      const isAbsence = finding.code === "unknown-type" || finding.code === "macro-undecided";
      if (!isAbsence && !isRefusal(finding) && !causes.dependsOnProgram(node, finding)) spans.add(finding.span);
    }
  }
  return spans;
}
