// The `check` command.
import { UsageError } from "../diagnostics/finding.js";
import { formatJson } from "../diagnostics/formats/json.js";
import { type Flags, libraryOptions } from "./flags.js";
import { inputOf } from "./input.js";
import { withProgress } from "./progress.js";
import { printDiagnostics, printMacroOutput, statusOf } from "./report.js";
import { formatStats } from "./reports/stats.js";
import type { Context } from "./session.js";
import { stderr, stdout, write } from "./streams.js";

export async function runCheck({ session, host }: Context, names: readonly string[], flags: Flags): Promise<number> {
  const inputs = await Promise.all(names.map((name) => inputOf(host, name, flags)));
  if (inputs.length > 1 && inputs.some(({ options }) => options.source !== undefined)) {
    throw new UsageError("Standard input or a pipe cannot be checked with other files.");
  }
  const files = inputs.map(({ file }) => file);
  const first = inputs.at(0);
  const result = await withProgress(first?.options ?? libraryOptions(flags), (options) =>
    session.check(files, options),
  );
  if (flags.format === "json") write(stdout, formatJson(result));
  else {
    printMacroOutput(result.output, flags);
    await printDiagnostics(stdout, result.diagnostics, flags, first);
    if (result.stats) write(flags.format === "text" ? stdout : stderr, formatStats(result.stats));
  }
  return statusOf(result.diagnostics, flags);
}
