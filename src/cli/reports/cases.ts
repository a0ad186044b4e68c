// The report of `test` for people: a line for each case, each failure in full, and a summary.
import { structuredPatch } from "diff";
import type { Diagnostic } from "../../api.js";
import { visible, withoutCommands } from "../../diagnostics/formats/escape.js";
import { formatDiagnostic, type TextStyle } from "../../diagnostics/formats/text.js";
import { countOf } from "../../diagnostics/words.js";
import type { CaseResult, Problem } from "../../testing/cases.js";

export function formatCases(results: readonly CaseResult[], style: TextStyle): string {
  const { chalk } = style;
  const lines = results.map(({ file, problems, newSnapshot }) => {
    const verdict = problems.length > 0 ? chalk.red.bold("FAIL") : chalk.green("ok  ");
    return `${verdict} ${visible(file)}${newSnapshot === undefined ? "" : chalk.dim(" (snapshot written)")}`;
  });
  const failures = results
    .filter(({ problems }) => problems.length > 0)
    .map(
      (result, index) => `${chalk.bold(`${index + 1}) ${visible(result.file)}`)}\n\n${formatFailure(result, style)}`,
    );
  const warnings = results.flatMap(({ remarks }) => remarks.filter(({ severity }) => severity === "warning"));
  const remarks = new Set(warnings.map((warning) => formatDiagnostic(warning, style)));
  return [lines.join("\n"), ...remarks, ...failures, formatSummary(results)].join("\n\n");
}

/** A note may say why an expected error was not found. */
export function formatFailure({ problems, remarks, output }: CaseResult, style: TextStyle): string {
  const isUnmet = problems.some(({ code }) => code === "unmet-expectation");
  const notes = isUnmet ? remarks.filter(({ severity }) => severity === "note") : [];
  const blocks = [...problems, ...notes].map((problem: Problem) => {
    if (!problem.texts) return formatDiagnostic(problem, style);
    const heading = withoutCommands(`${visible(problem.file)}: ${problem.message} ${updateAdvice}`);
    return [heading, ...diffLines(problem.texts).map((line) => painted(line, style))].join("\n");
  });
  const printed = output
    .trimEnd()
    .split("\n")
    .map((line) => `  │ ${visible(line)}`);
  return [...blocks, ...(output === "" ? [] : [["Macros printed:", ...printed].join("\n")])].join("\n\n");
}

export function formatSummary(results: readonly CaseResult[]): string {
  const failed = results.filter(({ problems }) => problems.length > 0).length;
  const written = results.filter(({ newSnapshot }) => newSnapshot !== undefined).length;
  const counts = [countOf(results.length, "case"), `${results.length - failed} passed`, `${failed} failed`];
  return `${[...counts, ...(written > 0 ? [`${countOf(written, "snapshot")} written`] : [])].join(", ")}\n`;
}

/** An annotation stands alone, so it names its case and holds its diff. */
export function annotationsOf({ file, problems }: CaseResult): Diagnostic[] {
  return problems.map(({ texts, ...problem }: Problem) => {
    const lines = [problem.message, ...(texts ? diffLines(texts) : [])];
    return { ...problem, message: [...lines, ...(problem.file === file ? [] : [`In the case ${file}.`])].join("\n") };
  });
}

const updateAdvice = "If that is meant, run with --update.";

/** Two texts that have little in common would take long to compare, for a diff that nobody reads. */
const mostEdits = 5000;

function diffLines([snapshot, expansion]: readonly [string, string]): string[] {
  const patch = structuredPatch("", "", snapshot, expansion, "", "", { context: 3, maxEditLength: mostEdits });
  if (!patch) return [`More than ${mostEdits} lines differ.`];
  return ["--- snapshot", "+++ expansion", ...patch.hunks.flatMap(({ lines }) => ["@@", ...lines])];
}

function painted(line: string, { chalk }: TextStyle): string {
  const paint = { "-": chalk.red, "+": chalk.green, "@": chalk.cyan }[line[0]];
  const text = withoutCommands(visible(line));
  return paint?.(text) ?? text;
}
