// Prints diagnostics and what macros printed in the chosen format, and gives the exit status.
import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import type { Diagnostic } from "../api.js";
import { formatGithub, quoteForGithub } from "../diagnostics/formats/github.js";
import { formatShort } from "../diagnostics/formats/short.js";
import { readBytes } from "../host/disk.js";
import { HostError } from "../host/host-error.js";
import { cleanSource } from "../host/overlay.js";
import type { Flags } from "./flags.js";
import type { Input } from "./input.js";
import { type Stream, stderr, usesColour, write } from "./streams.js";

export const exitStatus = { clean: 0, errors: 1, usage: 2, fault: 3 } as const;

export function statusOf(diagnostics: readonly Diagnostic[], flags: Flags): number {
  const fails = ({ severity }: Diagnostic): boolean =>
    severity === "error" || (severity === "warning" && flags.errorOnWarnings === true);
  return diagnostics.some(fails) ? exitStatus.errors : exitStatus.clean;
}

export function printMacroOutput(output: string, flags: Flags): void {
  const ended = output === "" || output.endsWith("\n") ? output : `${output}\n`;
  write(stderr, flags.format === "github" ? quoteForGithub(output) : ended);
}

/** For every format but `json`, which prints the whole result. */
export async function printDiagnostics(
  stream: Stream,
  diagnostics: readonly Diagnostic[],
  flags: Flags,
  input: Input | undefined,
): Promise<void> {
  if (flags.format === "sarif") {
    const { formatSarif } = await import("../diagnostics/formats/sarif.js");
    write(stream, formatSarif(diagnostics, manifest.version, process.cwd()));
  } else if (flags.format === "github") write(stream, formatGithub(diagnostics));
  else if (flags.format === "short") write(stream, formatShort(diagnostics));
  else if (diagnostics.length > 0) {
    const [{ Chalk }, { formatText }] = await Promise.all([import("chalk"), import("../diagnostics/formats/text.js")]);
    const chalk = new Chalk({ level: usesColour(stream, flags.color) ? 1 : 0 });
    write(stream, formatText(diagnostics, { chalk, linesOf: lineReader(input) }));
  }
}

function lineReader(input: Input | undefined): (file: string) => readonly string[] {
  const known = new Map<string, readonly string[]>();
  if (input?.options.source !== undefined) known.set(resolve(input.file), input.options.source.split("\n"));
  return (file) => {
    const path = resolve(file);
    const lines = known.get(path) ?? readLines(path);
    known.set(path, lines);
    return lines;
  };
}

function readLines(path: string): string[] {
  try {
    return cleanSource(readBytes(path).toString("utf8")).split("\n");
  } catch (error) {
    if (error instanceof HostError) return [];
    throw error;
  }
}
