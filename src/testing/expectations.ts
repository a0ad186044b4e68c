// Reads the `# error:` and `# warning:` comments of a case, and holds its diagnostics against them.
import type { Diagnostic } from "../api.js";
import { isCompilerWarning } from "../diagnostics/catalogue.js";
import type { SourceFile } from "../program/model/program.js";
import { lineColumn, placeOf } from "../source/places.js";
import type { Span } from "../source/source.js";
import { walk } from "../syntax/children.js";
import type { Node } from "../syntax/nodes.js";
import type { Problem } from "./cases.js";

export interface Expectation {
  readonly severity: "error" | "warning";
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  /** It then stands also for what arises in required code, with no place in the case. */
  readonly isAtRequire: boolean;
}

export function expectationsOf({ source, tree }: SourceFile): Expectation[] {
  const texts: Span[] = [];
  const requireLines = new Set<number>();
  walk(tree, (node) => {
    if (node.kind === "Require" && node.span) requireLines.add(placeOf(node.span).line);
    texts.push(...textSpansOf(node));
    return true;
  });
  const isText = (offset: number): boolean => texts.some(({ start, end }) => start <= offset && offset < end);
  const marks = [...source.text.matchAll(/#[ \t]*(error|warning):/g)].filter(({ index }) => !isText(index));
  return marks.map(({ 0: mark, 1: severity, index }, place): Expectation => {
    const [rest] = source.text.slice(index, marks[place + 1]?.index).split("\n", 1);
    const { line, column } = lineColumn(source, index);
    const endColumn = lineColumn(source, index + rest.trimEnd().length).column;
    const text = rest.slice(mark.length).trim();
    const isAtRequire = requireLines.has(line);
    return { severity: severity === "error" ? "error" : "warning", text, line, column, endColumn, isAtRequire };
  });
}

export interface Verdict {
  readonly problems: Problem[];
  readonly remarks: Diagnostic[];
}

/** `file` is the case, as its diagnostics name it. */
export function judge(
  file: string,
  expected: readonly Expectation[],
  diagnostics: readonly Diagnostic[],
  declarationsFailed: boolean,
): Verdict {
  const isMet = (expectation: Expectation, diagnostic: Diagnostic): boolean => {
    const line = lineInCase(file, diagnostic);
    const isThere = line === undefined ? expectation.isAtRequire : line === expectation.line;
    return isThere && says(diagnostic, expectation);
  };
  const unmet = expected.filter((expectation) => !diagnostics.some((diagnostic) => isMet(expectation, diagnostic)));
  const others = diagnostics.filter((diagnostic) => !expected.some((expectation) => isMet(expectation, diagnostic)));
  const fails = (diagnostic: Diagnostic): boolean =>
    diagnostic.severity === "error" ||
    (isCompilerWarning(diagnostic.code) && lineInCase(file, diagnostic) !== undefined);
  const failing = others.filter(fails).map(
    (diagnostic): Problem => ({
      ...diagnostic,
      severity: "error",
      message: `Unexpected ${diagnostic.severity}: ${diagnostic.message}`,
    }),
  );
  return {
    problems: [...unmet.map((expectation) => unmetProblem(file, expectation, others, declarationsFailed)), ...failing],
    remarks: others.filter((diagnostic) => !fails(diagnostic)),
  };
}

/** A fault in the macro's own code is placed there, and reaches the case through a note. */
function lineInCase(file: string, diagnostic: Diagnostic): number | undefined {
  return [diagnostic, ...diagnostic.notes].find((place) => place.file === file)?.line;
}

/** A comment has one line and no colours, so the message is taken in that form too. Accents may be composed or not. */
function says({ severity, message }: Diagnostic, expectation: Expectation): boolean {
  const plain = (text: string): string =>
    text
      .normalize()
      .replace(/\p{Cc}\[[\d;]*m/gu, "")
      .replace(/\s+/g, " ");
  return severity === expectation.severity && plain(message).includes(plain(expectation.text));
}

function unmetProblem(
  file: string,
  expectation: Expectation,
  others: readonly Diagnostic[],
  declarationsFailed: boolean,
): Problem {
  const { severity, text, line, column, endColumn } = expectation;
  const elsewhere = others.find((diagnostic) => says(diagnostic, expectation));
  const elsewhereLine = elsewhere && lineInCase(file, elsewhere);
  const outcome = others.some((other) => other.severity === severity && lineInCase(file, other) === line)
    ? "the one on this line says something else"
    : elsewhereLine !== undefined
      ? `it is on line ${elsewhereLine}`
      : elsewhere
        ? "it has no place in this case. Expect it on the line of a `require`"
        : declarationsFailed && severity === "error"
          ? "there is none. Types are not checked after an error in a declaration, so a type error needs a case of its own"
          : "there is none";
  const message = `Expected ${severity === "error" ? "an" : "a"} ${severity}${text && ` with "${text}"`}, but ${outcome}.`;
  return {
    severity: "error",
    code: "unmet-expectation",
    message,
    file,
    line,
    column,
    endLine: line,
    endColumn,
    notes: [],
  };
}

/** Where a `#` starts no comment. */
function textSpansOf(node: Node): Span[] {
  if (node.kind === "StringLiteral" || node.kind === "StringInterpolation")
    return [node.span ?? [], node.heredoc ?? []].flat();
  return node.span && (node.kind === "RegexLiteral" || node.kind === "SymbolLiteral") ? [node.span] : [];
}
