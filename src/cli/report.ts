// Prints diagnostics and what macros printed in the chosen format, and gives the exit status.
import manifest from "../../package.json" with { type: "json" };
import type { Diagnostic } from "../api.js";
import { isCompilerWarning } from "../diagnostics/catalogue.js";
import { withoutCommands } from "../diagnostics/formats/escape.js";
import { formatGithub, quoteForGithub } from "../diagnostics/formats/github.js";
import { formatShort } from "../diagnostics/formats/short.js";
import type { TextStyle } from "../diagnostics/formats/text.js";
import { compilerOptions } from "../host/compiler-options.js";
import { readBytes } from "../host/disk.js";
import { HostError } from "../host/host-error.js";
import { variableOf } from "../host/installation.js";
import { cleanSource } from "../host/overlay.js";
import { textOfBytes } from "../host/raw-text.js";
import { resolve } from "../paths.js";
import type { Flags } from "./flags.js";
import type { Input } from "./input.js";
import { fromRepository, repositoryRoot } from "./repository.js";
import { type Stream, stderr, usesColour, write } from "./streams.js";

export const exitStatus = { clean: 0, errors: 1, usage: 2, fault: 3 } as const;

export function statusOf(diagnostics: readonly Diagnostic[], flags: Flags): number {
  const failsCompiler = (code: string): boolean =>
    isCompilerWarning(code) && compilerOptions({ env: variableOf }).errorOnWarnings;
  const fails = ({ severity, code }: Diagnostic): boolean =>
    severity === "error" || (severity === "warning" && (flags.errorOnWarnings === true || failsCompiler(code)));
  return diagnostics.some(fails) ? exitStatus.errors : exitStatus.clean;
}

export function printMacroOutput(output: string, flags: Flags): void {
  const ended = output === "" || output.endsWith("\n") ? output : `${output}\n`;
  write(stderr, flags.format === "github" ? quoteForGithub(output) : withoutCommands(ended));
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
    write(stream, formatSarif(fromRepository(diagnostics), manifest.version, repositoryRoot()));
  } else if (flags.format === "github") write(stream, formatGithub(fromRepository(diagnostics)));
  else if (flags.format === "short") write(stream, formatShort(diagnostics));
  else if (diagnostics.length > 0) {
    const { formatText } = await import("../diagnostics/formats/text.js");
    write(stream, formatText(diagnostics, await textStyle(stream, flags.color, input)));
  }
}

export async function textStyle(stream: Stream, color: Flags["color"], input?: Input): Promise<TextStyle> {
  const { Chalk } = await import("chalk");
  return { chalk: new Chalk({ level: usesColour(stream, color) ? 1 : 0 }), linesOf: lineReader(input) };
}

function lineReader(input: Input | undefined): (file: string) => readonly string[] {
  const known = new Map<string, readonly string[]>();
  if (input?.options.source !== undefined)
    known.set(resolve(process.cwd(), input.file), input.options.source.split("\n"));
  return (file) => {
    const path = resolve(process.cwd(), file);
    const lines = known.get(path) ?? readLines(path);
    known.set(path, lines);
    return lines;
  };
}

function readLines(path: string): string[] {
  try {
    return cleanSource(textOfBytes(readBytes(path))).split("\n");
  } catch (error) {
    if (error instanceof HostError) return [];
    throw error;
  }
}
