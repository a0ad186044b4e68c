// Leaves out the errors that only follow from an earlier one, and softens those that a fuller library might answer.
import type { Finding } from "../diagnostics/finding.js";
import { withPreviewNote } from "../previews/index.js";
import type { Loss, Program } from "../program/model.js";
import { callSiteSpan } from "../syntax/places.js";
import type { Span } from "../syntax/source.js";

export function independentFindings(program: Program): Finding[] {
  return program.findings.flatMap((found, index): Finding[] => {
    const finding = withPreviewNote(program, found);
    if (finding.code !== "unknown-type" || !finding.span) return [finding];
    const { span } = finding;
    const name = span.source.text.slice(span.start, span.end).replace(/^::/, "");
    if (program.losses.some((loss) => index >= loss.findings && explains(loss, name, span))) return [];
    return [mayBeInLibrary(program, name) ? { ...finding, severity: "warning" } : finding];
  });
}

/** The name is one that the failed code mentions, or is used in the body of a type that lost a parent. */
function explains({ type, text }: Loss, name: string, span: Span): boolean {
  if (text === undefined) return true;
  const use = callSiteSpan(span);
  const mentioned = simplified(text);
  if (name.split("::").some((part) => mentioned.includes(simplified(part)))) return true;
  return text === "" && type.spans.some((body) => isWithin(use, callSiteSpan(body)));
}

function isWithin(use: Span, { source, start, end }: Span): boolean {
  return use.source === source && use.start >= start && use.end <= end;
}

/** Macros often make `UserQuery` out of `user_query`. */
function simplified(text: string): string {
  return text.replaceAll("_", "").toLowerCase();
}

/** The built-in prelude has neither the optional parts of the library nor its internals. */
function mayBeInLibrary({ incomplete, settings }: Program, name: string): boolean {
  return incomplete === "library" || (settings.library.builtin && /^(Lib[A-Z]|Crystal::|Thread\b)/.test(name));
}
