// Warns of macro code that needs a preview and stays in the expanded source, where the compiler has to run it.
import type { Finding } from "../diagnostics/finding.js";
import type { Program } from "../program/model/program.js";

export function leftoverWarnings(program: Program, files: readonly { readonly code: string }[]): Finding[] {
  const relied = program.extensions.filter(({ reliedOnAt }) => reliedOnAt?.size);
  if (relied.length === 0 || program.findings.some(({ severity }) => severity === "error")) return [];
  const code = files.map((file) => file.code.replace(/^ *#(?![{<]).*/gm, "")).join("\n");
  return relied.flatMap(({ name, reliedOnAt = [] }) => {
    const message = `This needs the preview ${name}, but stays as written, so the expanded source will not compile.`;
    return [...reliedOnAt]
      .filter((span) => span !== undefined && code.includes(span.source.text.slice(span.start, span.end)))
      .map((span): Finding => ({ severity: "warning", code: "preview-left", message, span, notes: [], trace: [] }));
  });
}
