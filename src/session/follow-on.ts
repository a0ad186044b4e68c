// Leaves out the errors that only follow from an earlier one, and softens those that a fuller library might answer.
import type { Finding } from "../diagnostics/finding.js";
import { withPreviewNote } from "../previews/index.js";
import { explainsName } from "../program/model/missing-declarations.js";
import type { Program } from "../program/model/program.js";

export function independentFindings(program: Program): Finding[] {
  return program.findings.flatMap((found, index): Finding[] => {
    const finding = withPreviewNote(program, found);
    if (finding.code !== "unknown-type" || !finding.span) return [finding];
    const { span } = finding;
    const name = span.source.text.slice(span.start, span.end).replace(/^::/, "");
    if (program.missingDeclarations.some((missing) => index >= missing.findings && explainsName(missing, name, span)))
      return [];
    return [mayBeInLibrary(program, name) ? { ...finding, severity: "warning" } : finding];
  });
}

/** The built-in prelude has neither the optional parts of the library nor its internals. */
function mayBeInLibrary({ incomplete, settings }: Program, name: string): boolean {
  return incomplete === "library" || (settings.library.builtin && /^(Lib[A-Z]|Crystal::|Thread\b)/.test(name));
}
