// Places a syntax error in a macro's output, and shows the lines that the macro generated.
import { lineColumn, markOf, writtenSpan } from "../source/places.js";
import type { Span } from "../source/source.js";
import type { Finding, Remark } from "./finding.js";

/** The fault is the argument's if it lies in pasted text or in a template file, and otherwise the call's. */
export function blameGeneratedText({ code, span }: Finding): { span: Span; notes: Remark[] } | undefined {
  const origin = span?.source.origin;
  if (code !== "syntax-error" || !span || !origin) return undefined;
  const macro = origin.definition ?? origin.call;
  const elsewhere = macro !== undefined && writtenSpan(macro).source.file !== writtenSpan(span).source.file;
  const pasted = markOf(span)?.kind === "pasted";
  const title = origin.kind === "inline" ? origin.name : `macro '${origin.name}'`;
  const message = `${title} generated this text, which does not parse:\n${excerpt(span)}`;
  return {
    span: pasted || elsewhere ? span : (origin.call ?? span),
    notes: [{ message, span: pasted || elsewhere ? macro : span }],
  };
}

const linesAround = 3;
const lineWidth = 160;

/** The lines about the fault that are not blank, numbered, with ">" before the one at fault. */
function excerpt({ source, start }: Span): string {
  const { line, column } = lineColumn(source, start);
  const lines = source.text
    .split("\n")
    .map((text, index) => ({ text: text.replace(/#<loc:[^>]*>/g, ""), number: index + 1 }))
    .filter(({ text, number }) => text.trim() !== "" || number === line);
  const at = lines.findIndex(({ number }) => number === line);
  const shown = lines.slice(Math.max(0, at - linesAround), at + linesAround + 1);
  const width = String(shown.at(-1)?.number).length;
  return shown
    .map(({ text, number }) => {
      const from = number === line && text.length > lineWidth ? Math.max(0, column - lineWidth / 2) : 0;
      const part = `${from > 0 ? "…" : ""}${text.slice(from, from + lineWidth)}${text.length > from + lineWidth ? "…" : ""}`;
      return `${number === line ? ">" : " "} ${String(number).padStart(width)}  ${part}`.trimEnd();
    })
    .join("\n");
}
