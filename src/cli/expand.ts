// The `expand` command.
import type { Result } from "../api.js";
import { UsageError } from "../diagnostics/finding.js";
import { formatJson } from "../diagnostics/formats/json.js";
import { displayPath } from "../diagnostics/place.js";
import type { Host } from "../host/host.js";
import { findEntries } from "../host/project.js";
import type { Flags } from "./flags.js";
import { inputOf } from "./input.js";
import { withProgress } from "./progress.js";
import { printDiagnostics, printMacroOutput, statusOf } from "./report.js";
import type { Context } from "./session.js";
import { isTerminal, stderr, stdin, stdout, usesColour, write } from "./streams.js";

export async function runExpand(
  { session, host }: Context,
  argument: string | undefined,
  flags: Flags,
): Promise<number> {
  const input = await inputOf(host, argument ?? defaultFile(host, flags), flags);
  const result = await withProgress(input.options, (options) => session.expand(input.file, options));
  if (flags.format !== "json") printMacroOutput(result.output, flags);
  if (flags.outDir !== undefined) {
    const { mirrorProject } = await import("./out-dir/mirror.js");
    const written = mirrorProject(result.files, flags.main ?? input.file, flags.outDir);
    if (isTerminal(stderr)) write(stderr, `Expanded ${written} file${written === 1 ? "" : "s"} into ${flags.outDir}\n`);
  } else if (flags.format !== "json") await printCode(result, flags);

  if (flags.format === "json") write(stdout, formatJson(result));
  else await printDiagnostics(stderr, result.diagnostics, flags, input);
  return statusOf(result.diagnostics, flags);
}

function defaultFile(host: Host, flags: Flags): string {
  if (flags.stdinFile !== undefined) return "-";
  const entry = findEntries(host, undefined, flags.main, host.cwd).candidates.at(0)?.at(0);
  if (entry !== undefined) return entry;
  if (!isTerminal(stdin) && !flags.watch) return "-";
  throw new UsageError("Name a file to expand, or - for standard input: no shard.yml here names a program.");
}

async function printCode({ code, sourceMap }: Result, flags: Flags): Promise<void> {
  write(stdout, usesColour(stdout, flags.color) ? (await import("./highlight.js")).highlight(code) : code);
  if (!sourceMap) return;
  const sources = sourceMap.sources.map((source) => displayPath(source, process.cwd()));
  const data = Buffer.from(JSON.stringify({ ...sourceMap, sources })).toString("base64");
  write(
    stdout,
    `${code === "" || code.endsWith("\n") ? "" : "\n"}# sourceMappingURL=data:application/json;base64,${data}\n`,
  );
}
