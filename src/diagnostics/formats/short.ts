// The `short` format: one line for each diagnostic, as editors and grep read it.
import type { Diagnostic } from "../../api.js";
import { visible, withoutCommands } from "./escape.js";

export function formatShort(diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .map(
      ({ file, line, column, severity, message }) =>
        `${withoutCommands(visible(`${file}:${line}:${column}: ${severity}: ${message}`))}\n`,
    )
    .join("");
}
