// Turns findings into diagnostics: chooses the place that the user should look at, and notes the way there.

import type { Diagnostic } from "../api.js";
import { isInside, relative } from "../paths.js";
import { callSiteSpan, placeOf, writtenSpan } from "../source/places.js";
import type { Span } from "../source/source.js";
import type { Finding, Remark } from "./finding.js";
import { framesOf } from "./frames.js";
import { blameGeneratedText } from "./generated-text.js";

/** Each diagnostic once, by file in the order that the files were first at fault, and then by place. */
export function placeFindings(
  findings: readonly Finding[],
  isUserFile: (path: string) => boolean,
  cwd: string,
): Diagnostic[] {
  const byFile = new Map<string, Map<string, Diagnostic>>();
  for (const finding of findings) {
    const diagnostic = placeFinding(finding, isUserFile, cwd);
    const inFile = byFile.get(diagnostic.file) ?? new Map<string, Diagnostic>();
    byFile.set(diagnostic.file, inFile);
    const key = identityOf(diagnostic, finding);
    if (!inFile.has(key)) inFile.set(key, diagnostic);
  }
  return [...byFile.values()].flatMap((inFile) =>
    [...inFile.values()].sort((left, right) => left.line - right.line || left.column - right.column),
  );
}

/** A path as the user is shown it: relative inside `cwd`, and absolute elsewhere. */
export function displayPath(path: string, cwd: string): string {
  return (isInside(cwd, path) && relative(cwd, path)) || path;
}

function placeFinding(finding: Finding, isUserFile: (path: string) => boolean, cwd: string): Diagnostic {
  const frames = framesOf(finding);
  const blamed = blameGeneratedText(finding);
  const fault = blamed?.span ?? finding.span;
  const candidates = [fault, ...frames.map((frame) => frame.span)].filter((span) => span !== undefined);
  const chosen = candidates.find((span) => isUserFile(writtenSpan(span).source.file)) ?? candidates.at(0);
  const place = chosen ? placeOf(chosen) : { file: cwd, line: 1, column: 1, endLine: 1, endColumn: 1 };

  const remarks: Remark[] = [
    ...(fault && fault !== chosen ? [{ message: `the ${finding.severity} arises here`, span: fault }] : []),
    ...finding.notes,
    ...(blamed?.notes ?? []),
    ...frames.filter(({ span }) => !samePlace(span, chosen) && !samePlace(span, fault)),
  ];
  const notes = new Map<string, Diagnostic["notes"][number]>();
  for (const { message, span } of remarks) {
    const { file, line, column } = span ? placeOf(span) : place;
    const key = `${file}:${line}:${column}:${message}`;
    if (!notes.has(key)) notes.set(key, { file: displayPath(file, cwd), line, column, message });
  }
  const { severity, code, message } = finding;
  return { ...place, file: displayPath(place.file, cwd), severity, code, message, notes: [...notes.values()] };
}

function samePlace(left: Span | undefined, right: Span | undefined): boolean {
  if (!left || !right) return false;
  const [first, second] = [writtenSpan(left), writtenSpan(right)];
  return first.source.file === second.source.file && first.start === second.start;
}

/**
 * A fault in a macro's code is one fault however often the macro is called. A `raise` is a verdict on one use, so
 * two uses that reach it through the same helper stay apart. One uncalled method is warned of once, not for each type.
 */
function identityOf({ severity, code, line, column, message }: Diagnostic, { span }: Finding): string {
  const use = (code === "macro-raise" || code === "macro-warning") && span?.source.origin && callSiteSpan(span);
  const usedAt = use ? `${use.source.file}:${use.start}` : "";
  return JSON.stringify([severity, code, line, column, code === "fails-if-called" ? "" : message, usedAt]);
}
