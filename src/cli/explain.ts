// The `explain` command.
import { UsageError } from "../diagnostics/finding.js";
import { withoutCommands } from "../diagnostics/formats/escape.js";
import { formatJson } from "../diagnostics/formats/json.js";
import { formatExplanation } from "../render/explain.js";
import type { Flags } from "./flags.js";
import { inputOf } from "./input.js";
import { withProgress } from "./progress.js";
import { printDiagnostics, statusOf } from "./report.js";
import type { Context } from "./session.js";
import { stderr, stdout, write } from "./streams.js";

export async function runExplain({ session, host }: Context, place: string, flags: Flags): Promise<number> {
  const match = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(place);
  if (!match) throw new UsageError(`'${place}' is not a place. Write FILE:LINE or FILE:LINE:COLUMN.`);
  const line = Number(match[2]);
  const column = match[3] === undefined ? undefined : Number(match[3]);
  if (line === 0 || column === 0) throw new UsageError(`'${place}' is not a place: lines and columns count from 1.`);

  const input = await inputOf(host, match[1], flags);
  const result = await withProgress(input.options, (options) =>
    session.explain({ file: input.file, line, column }, options),
  );
  if (flags.format === "json") write(stdout, formatJson(result));
  else {
    write(stdout, withoutCommands(formatExplanation(result.explanation)));
    await printDiagnostics(stderr, result.diagnostics, flags, input);
  }
  return statusOf(result.diagnostics, flags);
}
