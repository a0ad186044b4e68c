// The `check` command.
import type { Result } from "../api.js";
import { formatJson } from "../diagnostics/formats/json.js";
import { check } from "../index.js";
import { type Flags, libraryOptions } from "./flags.js";
import { type Input, inputOf } from "./input.js";
import { withProgress } from "./progress.js";
import { printDiagnostics, printMacroOutput, statusOf } from "./report.js";
import { stdout, write } from "./streams.js";

export async function runCheck(files: readonly string[], flags: Flags): Promise<number> {
  const inputs: Input[] = [];
  for (const file of new Set(files)) inputs.push(await inputOf(file, flags));
  const results: Result[] = [];
  for (const { file, options } of inputs.length > 0 ? inputs : [{ file: undefined, options: libraryOptions(flags) }]) {
    results.push(await withProgress(options, (watched) => check(file, watched)));
  }
  const result = results.reduce(merge);
  if (flags.format === "json") write(stdout, formatJson(result));
  else {
    printMacroOutput(result.output, flags);
    await printDiagnostics(stdout, result.diagnostics, flags, inputs);
  }
  return statusOf(result.diagnostics, flags);
}

/** Files of one program, or programs that share a file, find the same things. */
function merge(earlier: Result, later: Result): Result {
  return {
    ...earlier,
    diagnostics: union(earlier.diagnostics, later.diagnostics, (each) => JSON.stringify({ ...each, notes: [] })),
    expansions: union(earlier.expansions, later.expansions, JSON.stringify),
    output: earlier.output.endsWith(later.output) ? earlier.output : earlier.output + later.output,
  };
}

function union<Item>(earlier: readonly Item[], later: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const known = new Set(earlier.map((item) => keyOf(item)));
  return [...earlier, ...later.filter((item) => !known.has(keyOf(item)))];
}
