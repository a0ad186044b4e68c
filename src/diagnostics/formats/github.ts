// The `github` format: workflow commands, which GitHub Actions shows as annotations.
import type { Diagnostic } from "../../api.js";
import { visible } from "./escape.js";

/** GitHub takes a relative path as starting from the root of the repository. */
export function formatGithub(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(command).join("");
}

/** What macros printed, in a form that the runner takes for no command. */
export function quoteForGithub(output: string): string {
  const lines = output === "" ? [] : output.replace(/\n$/, "").split("\n");
  return lines.map((line) => `| ${visible(line)}\n`).join("");
}

function command({ severity, code, message, file, line, column, endLine, endColumn, notes }: Diagnostic): string {
  // GitHub takes columns only within one line.
  const range = endLine === line ? { col: column, endColumn } : { endLine };
  const properties = Object.entries({ file, line, ...range, title: code })
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
    .join(",");
  const remarks = notes.map((note) => `${note.file}:${note.line}:${note.column}: note: ${note.message}`);
  return `::${severity === "note" ? "notice" : severity} ${properties}::${escapeData([message, ...remarks].join("\n"))}\n`;
}

function escapeData(text: string): string {
  return visible(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
