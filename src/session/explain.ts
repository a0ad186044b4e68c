// Explains what expands at one place of a file.
import type { Explained } from "../api.js";
import { explainPlace, findingsAt } from "../render/explain.js";
import { independentFindings } from "./follow-on.js";
import { loadProgramOf } from "./load.js";
import { diagnosticsOf } from "./report.js";
import type { Setup } from "./setup.js";
import { typeProgram } from "./stages.js";

export async function explainSetup(setup: Setup, line: number, column: number | undefined): Promise<Explained> {
  const { entries, file } = await loadProgramOf(setup, setup.path as string);
  const { program, shown } = await typeProgram(setup, entries, { shown: [file.source.file], typeErrors: "none" });
  const explanation = explainPlace(program, shown[0], line, column, setup.cwd);
  const findings = findingsAt(program, shown[0], line, column, independentFindings(program));
  return { explanation, diagnostics: diagnosticsOf(setup, findings) };
}
